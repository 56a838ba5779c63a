// Running one job on several threads.
#pragma once

// Runs work(context, i) on up to `threads` threads, and waits for them. The caller is thread 0.
// Threads that the system refuses are left out, so the work must come from a shared queue.
void run_on_threads(int threads, void (*work)(void *context, int thread), void *context);

#include "base/system.h"

#include "base/limit.h"

#include <pthread.h>
#include <sched.h>
#include <stdint.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

enum { STACK_BYTES = 8 << 20, LARGE_PAGE = 2 << 20 };

typedef struct {
    pthread_t id;
    void (*work)(void *context, int thread);
    void *context;
    int index;
} Thread;

int core_count(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

static void *run_thread(void *argument) {
    const Thread *thread = argument;
    thread->work(thread->context, thread->index);
    return NULL;
}

void run_on_threads(int threads, void (*work)(void *context, int thread), void *context) {
    Thread helpers[MAX_THREADS];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int started = 0;
    for (; started + 1 < threads && started + 1 < MAX_THREADS; started++) {
        Thread *helper = &helpers[started];
        *helper = (Thread){.work = work, .context = context, .index = started + 1};
        if (pthread_create(&helper->id, &attributes, run_thread, helper) != 0) break;
    }
    pthread_attr_destroy(&attributes);
    work(context, 0);
    for (int i = 0; i < started; i++) pthread_join(helpers[i].id, NULL);
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void advise(char *start, size_t size, int advice) {
    const size_t page = (size_t)sysconf(_SC_PAGESIZE), skip = -(uintptr_t)start % page;
    if (size > skip) madvise(start + skip, (size - skip) / page * page, advice);
}

void discard_pages(char *start, size_t size) { advise(start, size, MADV_DONTNEED); }

void prefer_large_pages(char *start, size_t size) {
    if (size >= LARGE_PAGE) advise(start, size, MADV_HUGEPAGE);
}

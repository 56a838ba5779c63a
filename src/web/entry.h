// The playground's way into rt: one function that takes a request and answers in JSON.
#pragma once

// src/web/answers.ts lists the requests, what each takes, and its answer. A failure's answer has
// only "error". The answer lasts until the next request.
const char *rt_ask(const char *name, const char *path, const char *word, const double *numbers);

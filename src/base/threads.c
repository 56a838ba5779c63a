#include "base/base.h"

#include <pthread.h>
#include <time.h>

enum { STACK_BYTES = 8 << 20 };

typedef struct {
    pthread_t id;
    void (*work)(void *context, int thread);
    void *context;
    int index;
} Thread;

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

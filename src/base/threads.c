#include "base/base.h"
#include <pthread.h>
#include <time.h>

enum { STACK_BYTES = 8 << 20 };

typedef struct {
    void (*work)(void *context, int thread);
    void *context;
    _Atomic int helpers;
} Team;

static void *take_part(void *shared) {
    Team *team = shared;
    team->work(team->context, ++team->helpers);
    return NULL;
}

void run_on_threads(int threads, void (*work)(void *context, int thread), void *context) {
    Team team = {work, context, 0};
    pthread_t ids[MAX_THREADS];
    if (threads > MAX_THREADS) threads = MAX_THREADS;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int started = 0;
    while (started + 1 < threads && !pthread_create(&ids[started], &attributes, take_part, &team))
        started++;
    pthread_attr_destroy(&attributes);
    work(context, 0);
    for (int i = 0; i < started; i++) pthread_join(ids[i], NULL);
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

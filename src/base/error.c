#include "base/base.h"
#include <setjmp.h>

enum { MAX_WARNINGS = 20 };

typedef struct {
    jmp_buf resume;
    Error *error;
} Attempt;

static _Thread_local Attempt *innermost;
static _Thread_local Locator locator_now;
static void (*warning_handler)(const char *message);
static size_t warning_count;

bool attempt(void (*job)(void *context), void *context, Error *error) {
    Attempt *const outer_attempt = innermost;
    const Locator outer_locator = locator_now;
    Attempt this_attempt = {.error = error};
    volatile bool succeeded = false;
    innermost = &this_attempt;
    if (setjmp(this_attempt.resume) == 0) {
        job(context);
        succeeded = true;
    }
    innermost = outer_attempt;
    locator_now = outer_locator;
    return succeeded;
}

// Returns the length of the place that it begins with.
__attribute__((format(printf, 2, 0))) static size_t compose(char *message, const char *format,
                                                            va_list arguments) {
    message[0] = '\0';
    if (locator_now.write) locator_now.write(locator_now.context, message, MESSAGE_SIZE / 2);
    const size_t used = strlen(message);
    if (used == MESSAGE_SIZE / 2 - 1) memcpy(message + used - 5, "...: ", 6); // it was cut short
    vsnprintf(message + used, MESSAGE_SIZE - used, format, arguments);
    return used;
}

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    innermost->error->place_length = compose(innermost->error->message, format, arguments);
    va_end(arguments);
    longjmp(innermost->resume, 1);
}

void check_limit(const char *what, double value, double limit) {
    if (value > limit) fail("%s is %.15g, past the limit of %.15g; reduce it", what, value, limit);
}

void warning(const char *format, ...) {
    if (!warning_handler || warning_count > MAX_WARNINGS) return;
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(message, format, arguments);
    va_end(arguments);
    warning_handler(++warning_count > MAX_WARNINGS ? "further warnings are not shown" : message);
}

Locator set_locator(Locator locator) {
    const Locator replaced = locator_now;
    locator_now = locator;
    return replaced;
}

void set_warning_handler(void (*handler)(const char *message)) {
    warning_handler = handler;
    warning_count = 0;
}

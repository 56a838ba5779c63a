#include "base/base.h"

#include <setjmp.h>

enum { MAX_WARNINGS = 20 };

typedef struct {
    jmp_buf resume;
    Error *error;
} Attempt;

static _Thread_local Attempt *current_attempt;
static _Thread_local Locator current_locator;
static void (*warning_handler)(const char *message);
static size_t warning_count;

bool attempt(void (*job)(void *context), void *context, Error *error) {
    Attempt *const outer_attempt = current_attempt;
    const Locator outer_locator = current_locator;
    Attempt this_attempt = {.error = error};
    volatile bool succeeded = false;
    current_attempt = &this_attempt;
    if (setjmp(this_attempt.resume) == 0) {
        job(context);
        succeeded = true;
    }
    current_attempt = outer_attempt;
    current_locator = outer_locator;
    return succeeded;
}

// Returns the length of the place that it begins with.
__attribute__((format(printf, 2, 0))) static size_t compose(char message[MESSAGE_SIZE],
                                                            const char *format, va_list arguments) {
    message[0] = '\0';
    if (current_locator.write)
        current_locator.write(current_locator.context, message, MESSAGE_SIZE / 2);
    const size_t used = strlen(message);
    if (used == MESSAGE_SIZE / 2 - 1) memcpy(message + used - 5, "...: ", 6); // it was cut short
    vsnprintf(message + used, MESSAGE_SIZE - used, format, arguments);
    return used;
}

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    current_attempt->error->place_length =
        compose(current_attempt->error->message, format, arguments);
    va_end(arguments);
    longjmp(current_attempt->resume, 1);
}

void fail_past_limit(const char *what, double value, double limit) {
    fail("%s is %.15g, past the limit of %.15g; reduce it", what, value, limit);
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
    const Locator replaced = current_locator;
    current_locator = locator;
    return replaced;
}

void set_warning_handler(void (*handler)(const char *message)) {
    warning_handler = handler;
    warning_count = 0;
}

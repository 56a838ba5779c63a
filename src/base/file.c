#include "base/file.h"

#include "base/limit.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

Text file_read(Arena *arena, const char *path) {
    const bool piped = strcmp(path, "-") == 0;
    struct stat status = {0};
    if (!piped && stat(path, &status) != 0) fail("cannot read %s: %s", path, strerror(errno));
    if (S_ISDIR(status.st_mode)) fail("%s is a folder; name a file in it", path);
    if (status.st_size > MAX_FILE_BYTES) {
        fail_past_limit(format_string(arena, "the file size of %s in bytes", path),
                        (double)status.st_size, MAX_FILE_BYTES);
    }
    Text text = {.arena = arena, .capacity = (size_t)status.st_size + 2};
    text.bytes = arena_resize(arena, NULL, text.capacity);
    const int file = piped ? STDIN_FILENO : open(path, O_RDONLY);
    ssize_t got = file < 0 ? -1 : 1;
    while (got > 0 && text.length <= MAX_FILE_BYTES) {
        text.bytes = arena_reserve(arena, text.bytes, text.length + 2, &text.capacity, 1);
        got = read(file, text.bytes + text.length, text.capacity - text.length - 1);
        if (got > 0) text.length += (size_t)got;
    }
    const int cause = errno;
    if (file >= 0 && !piped) close(file);
    if (got < 0) fail("cannot read %s: %s", path, strerror(cause));
    if (got > 0) fail_past_limit("the file size in bytes", (double)text.length, MAX_FILE_BYTES);
    text.bytes[text.length] = '\0';
    return text;
}

// These three take parts, as file_write_parts() does, and return 0 or an errno.
static int write_all(int file, const Text *content) {
    for (; content->bytes; content++) {
        for (size_t done = 0; done < content->length;) {
            const ssize_t written = write(file, content->bytes + done, content->length - done);
            if (written < 0) return errno;
            done += (size_t)written;
        }
    }
    return 0;
}

static int write_and_close(int file, const Text *content) {
    if (file < 0) return errno;
    const int cause = write_all(file, content);
    return close(file) != 0 && !cause ? errno : cause;
}

// Signals wait while the temporary file exists, so that it is always renamed or removed.
static int replace_file(const char *path, mode_t mode, const Text *content) {
    char temporary[PATH_MAX + 16];
    snprintf(temporary, sizeof temporary, "%.*s.rt-XXXXXX", (int)(path_name(path) - path), path);
    sigset_t all, before, pending;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    const int file = mkstemp(temporary);
    if (file >= 0) fchmod(file, mode);
    int cause = write_and_close(file, content);
    sigpending(&pending);
    if (sigismember(&pending, SIGINT) || sigismember(&pending, SIGTERM)) cause = EINTR;
    if (!cause && rename(temporary, path) != 0) cause = errno;
    if (cause && file >= 0) unlink(temporary);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return cause;
}

static void make_folders(Arena *arena, const char *path) {
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        const char *folder = format_string(arena, "%.*s", (int)(slash - path), path);
        if (mkdir(folder, 0777) != 0) {
            const int cause = errno == EEXIST ? ENOTDIR : errno;
            if (file_is_folder(folder)) continue;
            fail("cannot make the folder %s: %s", folder, strerror(cause));
        }
    }
}

void file_write(const char *path, const Text *content) {
    file_write_parts(path, (Text[]){*content, {0}});
}

void file_write_parts(const char *path, const Text *content) {
    struct stat status;
    char real[PATH_MAX];
    int cause = 0;
    if (strcmp(path, "-") == 0) {
        cause = write_all(STDOUT_FILENO, content);
        path = "to standard output";
    } else if (stat(path, &status) != 0) {
        const mode_t mask = umask(0);
        umask(mask);
        make_folders(content->arena, path);
        cause = replace_file(path, 0666 & ~mask, content);
    } else if (S_ISREG(status.st_mode)) {
        cause = replace_file(realpath(path, real) ? real : path, status.st_mode & 0777, content);
    } else { // a device or a pipe must not be replaced
        cause = write_and_close(open(path, O_WRONLY), content);
    }
    if (cause) fail("cannot write %s: %s", path, strerror(cause));
}

void file_check_writable(Arena *arena, const char *path) {
    if (strcmp(path, "-") == 0) return;
    if (file_is_folder(path) || !*path_name(path)) fail("%s is a folder; name a file in it", path);
    char *existing = format_string(arena, "%s%s", *path == '/' ? "" : "./", path);
    while (access(existing, W_OK) != 0) {
        char *slash = strrchr(existing, '/');
        if (errno != ENOENT || !slash) fail("cannot write %s: %s", path, strerror(errno));
        slash[slash == existing] = '\0';
    }
}

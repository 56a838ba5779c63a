#include "base/base.h"
#include <fcntl.h>
#include <unistd.h>

Text file_read(Arena *arena, const char *path) {
    const bool piped = is_pipe(path);
    const FileStatus status = file_status(path);
    if (status.is_folder) fail("%s is a folder; name a file in it", path);
    if (status.size > MAX_FILE_BYTES) {
        check_limit(formatted(arena, "the file size of %s in bytes", path), (double)status.size,
                    MAX_FILE_BYTES);
    }
    Text text = {.arena = arena, .capacity = (size_t)status.size + 2};
    text.bytes = arena_resize(arena, NULL, text.capacity);
    const int file = piped ? STDIN_FILENO : open(path, O_RDONLY);
    ssize_t got = file < 0 ? -1 : 1;
    while (got > 0 && text.length <= MAX_FILE_BYTES) {
        (void)RESERVE(arena, text.bytes, text.length + 2, text.capacity);
        got = read(file, text.bytes + text.length, (unsigned)(text.capacity - text.length - 1));
        if (got > 0) text.length += (size_t)got;
    }
    const int cause = errno;
    if (file >= 0 && !piped) close(file);
    if (got < 0) fail("cannot read %s: %s", path, strerror(cause));
    check_limit("the file size in bytes", (double)text.length, MAX_FILE_BYTES);
    text.bytes[text.length] = '\0';
    return text;
}

static int write_all(int file, const Text *parts) {
    for (ssize_t written = 0; parts->bytes; parts++) {
        for (size_t done = 0; done < parts->length; done += (size_t)written) {
            written = write(file, parts->bytes + done,
                            (unsigned)fmin((double)(parts->length - done), 1 << 30));
            if (written < 0) return errno;
        }
    }
    return 0;
}

static void make_folders(Arena *arena, const char *folder) {
    if (file_exists(folder) || strcmp(folder, path_folder(arena, folder)) == 0) return;
    make_folders(arena, path_folder(arena, folder));
    const int cause = make_folder(folder);
    if (cause && !file_is_folder(folder)) fail("cannot make %s: %s", folder, strerror(cause));
}

void file_write(const char *path, const Text *all) { file_write_parts(path, (Text[]){*all, {0}}); }

void file_write_parts(const char *path, const Text *parts) {
    const char *file = is_pipe(path) ? NULL : link_target(parts->arena, path);
    if (file) make_folders(parts->arena, path_folder(parts->arena, file));
    const int cause = file ? replace_file(file, write_all, parts) : write_all(STDOUT_FILENO, parts);
    if (cause) fail("cannot write %s: %s", file ? path : "to standard output", strerror(cause));
}

void file_check_writable(Arena *arena, const char *path) {
    if (is_pipe(path)) return;
    if (file_is_folder(path) || !*path_name(path)) fail("%s is a folder; name a file in it", path);
    for (const char *part = link_target(arena, path); access(part, W_OK) != 0;
         part = path_folder(arena, part)) {
        const int cause = errno;
        if (cause != ENOENT || strcmp(part, path_folder(arena, part)) == 0)
            fail("cannot write %s: %s", path, strerror(cause));
    }
}

#include "base/path.h"

#include "base/names.h"

#include <dirent.h>
#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_exists(const char *path) { return access(path, F_OK) == 0; }

bool file_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool file_same(const char *a, const char *b) {
    struct stat first, second;
    const int missing = strcmp(a, "-") == 0 ? fstat(STDIN_FILENO, &first) : stat(a, &first);
    return !missing && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool path_same(Arena *arena, const char *a, const char *b) {
    struct stat first, second;
    if (strcmp(a, b) == 0) return true;
    if (stat(a, &first) == 0 && stat(b, &second) == 0)
        return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
    return strcmp(path_name(a), path_name(b)) == 0 &&
           path_same(arena, dirname(format_string(arena, "%s", a)),
                     dirname(format_string(arena, "%s", b)));
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

NameList folder_list(Arena *arena, const char *path, const char *extensions) {
    NameList names = {0};
    DIR *folder = opendir(path);
    if (!folder) fail("cannot read the folder %s: %s", path, strerror(errno));
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (entry->d_name[0] == '.' || find_choice(path_extension(entry->d_name), extensions) < 0)
            continue;
        PUSH(arena, names, format_string(arena, "%s", entry->d_name));
    }
    closedir(folder);
    if (names.count) qsort(names.items, names.count, sizeof *names.items, by_name);
    return names;
}

unsigned long long file_stamp(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) return 0;
    const long long nanoseconds = status.st_ctim.tv_sec * 1000000000LL + status.st_ctim.tv_nsec;
    return (unsigned long long)(nanoseconds + status.st_size) * 31 + status.st_ino;
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot + 1 : "";
}

char *path_stem(Arena *arena, const char *path) {
    const char *name = path_name(path), *dot = strrchr(name, '.');
    return format_string(arena, "%.*s", (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
}

// Respells each missing part of `path` as the entry of its folder that differs only in case.
static bool match_case(Arena *arena, char *path) {
    for (char *part = path; *part && !file_exists(path); part += strspn(part, "/")) {
        const size_t length = strcspn(part, "/");
        if (!file_exists(format_string(arena, "%.*s", (int)(part + length - path), path))) {
            DIR *folder = opendir(format_string(arena, "%.*s.", (int)(part - path), path));
            if (!folder) return false;
            for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
                if (strlen(entry->d_name) == length && !strncasecmp(entry->d_name, part, length)) {
                    memcpy(part, entry->d_name, length);
                }
            }
            closedir(folder);
        }
        part += length;
    }
    return file_exists(path);
}

char *path_resolve(Arena *arena, const char *referrer, const char *written) {
    if (strlen(written) >= PATH_MAX)
        fail_past_limit("a path's length", (double)strlen(written), PATH_MAX);
    char *name = format_string(arena, "%s", written);
    for (char *slash = strchr(name, '\\'); slash; slash = strchr(slash, '\\')) *slash = '/';
    const int folder = (int)(path_name(referrer) - referrer);
    char *path = format_string(arena, "%.*s%s", *name == '/' ? 0 : folder, referrer, name);
    const bool has_drive = *name && name[1] == ':';
    if (match_case(arena, path) || !has_drive) return path;
    char *beside = format_string(arena, "%.*s%s", folder, referrer, path_name(name));
    return match_case(arena, beside) ? beside : path;
}

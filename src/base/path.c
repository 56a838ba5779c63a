#include "base/base.h"
#include <dirent.h>

enum { MOST_LINKS = 40, DEEPEST_FOLDER = 16 };

bool file_exists(const char *path) { return file_status(path).exists; }
bool file_is_folder(const char *path) { return file_status(path).is_folder; }

static bool is_one_file(FileStatus a, FileStatus b) {
    return a.exists && b.exists && a.id[0] == b.id[0] && a.id[1] == b.id[1];
}

bool file_same(const char *a, const char *b) {
    return !is_pipe(b) && file_status(a).is_regular && is_one_file(file_status(a), file_status(b));
}

const char *link_target(Arena *arena, const char *path) {
    char target[LONGEST_PATH];
    for (int links = 0, length; links < MOST_LINKS && (length = read_link(path, target)) > 0;
         links++) {
        const int folder = *target == '/' ? 0 : (int)(path_name(path) - path);
        path = formatted(arena, "%.*s%.*s", folder, path, length, target);
    }
    return path;
}

bool path_same(Arena *arena, const char *a, const char *b) {
    if (strcmp(a, b) == 0) return true;
    if (is_pipe(a) || is_pipe(b)) return false;
    if (file_exists(a) && file_exists(b)) return is_one_file(file_status(a), file_status(b));
    a = link_target(arena, a);
    b = link_target(arena, b);
    return *path_name(a) && strcmp(path_name(a), path_name(b)) == 0 &&
           path_same(arena, path_folder(arena, a), path_folder(arena, b));
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

// `within` is the way from `root` to the folder, ending in a slash unless it is empty.
static void list_into(NameList *names, Arena *arena, const char *root, const char *within,
                      const char *extensions, int depth) {
    const char *path = formatted(arena, "%s/%s", root, within);
    DIR *folder = opendir(path);
    if (!folder && !*within) fail("cannot read the folder %s: %s", root, strerror(errno));
    if (!folder) warning("cannot read the folder %s: %s", path, strerror(errno));
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        const char *name = formatted(arena, "%s%s", within, entry->d_name);
        const char *whole = formatted(arena, "%s/%s", root, name);
        if (entry->d_name[0] == '.') continue;
        if (depth > 0 && file_is_folder(whole) && link_target(arena, whole) == whole) // not a link
            list_into(names, arena, root, formatted(arena, "%s/", name), extensions, depth - 1);
        else if (find_choice(path_extension(name), extensions) >= 0)
            PUSH(arena, *names, name);
    }
    if (folder) closedir(folder);
}

NameList folder_list(Arena *arena, const char *path, const char *extensions, bool at_any_depth) {
    NameList names = {0};
    list_into(&names, arena, path, "", extensions, at_any_depth ? DEEPEST_FOLDER : 0);
    if (names.count) qsort(names.items, names.count, sizeof *names.items, by_name);
    return names;
}

uint64_t file_stamp(const char *path) {
    const FileStatus status = file_status(path);
    return (status.changed + status.size) * 31 + status.id[1];
}

const char *path_name(const char *path) {
    for (const char *slash; (slash = strpbrk(path, SYSTEM.separators));) path = slash + 1;
    return path;
}

const char *path_folder(Arena *arena, const char *path) {
    int length = (int)(path_name(path) - path);
    // A root keeps its separator, as in / and C:\.
    while (length > 1 && strchr(SYSTEM.separators, path[length - 1]) && path[length - 2] != ':')
        length--;
    return length ? formatted(arena, "%.*s", length, path) : ".";
}

const char *path_extension(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot + 1 : "";
}

char *path_stem(Arena *arena, const char *path) {
    const char *name = path_name(path), *dot = strrchr(name, '.');
    return formatted(arena, "%.*s", (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
}

// Respells each missing part of `path` as the entry of its folder that differs only in case.
static bool match_case(Arena *arena, char *path) {
    for (char *part = path; *part && !file_exists(path); part += strspn(part, "/")) {
        const size_t length = strcspn(part, "/");
        if (!file_exists(formatted(arena, "%.*s", (int)(part + length - path), path))) {
            DIR *folder = opendir(formatted(arena, "%.*s.", (int)(part - path), path));
            if (!folder) return false;
            for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
                if (strlen(entry->d_name) == length && !strncasecmp(entry->d_name, part, length))
                    memcpy(part, entry->d_name, length);
            closedir(folder);
        }
        part += length;
    }
    return file_exists(path);
}

char *path_resolve(Arena *arena, const char *referrer, const char *written) {
    check_limit("a path's length", (double)strlen(written), LONGEST_PATH);
    char *name = formatted(arena, "%s", written);
    for (char *slash = strchr(name, '\\'); slash; slash = strchr(slash, '\\')) *slash = '/';
    const int folder = (int)(path_name(referrer) - referrer);
    const bool is_absolute = *name == '/' || *name == '~' || strstr(name, ":/");
    char *near = formatted(arena, "%.*s%s", folder, referrer, name);
    if (*name != '/' && match_case(arena, near)) return near;
    if (is_absolute && match_case(arena, name)) return name;
    // Another machine's path: try ever shorter tails of it, down to the file's own name.
    for (const char *tail = name; is_absolute && (tail = strchr(tail, '/'));) {
        char *beside = formatted(arena, "%.*s%s", folder, referrer, ++tail);
        if (*tail && *tail != '/' && match_case(arena, beside)) return beside;
    }
    return is_absolute ? name : near;
}

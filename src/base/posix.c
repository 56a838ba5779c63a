// Linux, macOS and the browser's emulation of them.
#include "base/base.h"
#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LARGE_PAGE = 2 << 20 };

const struct System SYSTEM = {"/", "'", "'\\''"};

void system_start(void) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool is_terminal(int descriptor) { return isatty(descriptor); }

#ifdef __linux__
int core_count(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

static void advise(char *start, size_t size, int advice) {
    const size_t page = (size_t)sysconf(_SC_PAGESIZE), skip = -(uintptr_t)start % page;
    if (size > skip) madvise(start + skip, (size - skip) / page * page, advice);
}
#else
int core_count(void) { return (int)sysconf(_SC_NPROCESSORS_ONLN); }
#define advise(start, size, advice) (void)(start), (void)(size) // they are only hints
#endif

#ifdef __APPLE__
#define st_ctim st_ctimespec
#endif

void discard_pages(char *start, size_t size) { advise(start, size, MADV_DONTNEED); }

void prefer_large_pages(char *start, size_t size) {
    if (size >= LARGE_PAGE) advise(start, size, MADV_HUGEPAGE);
}

FileStatus file_status(const char *path) {
    struct stat s = {0};
    const bool exists = (is_pipe(path) ? fstat(STDIN_FILENO, &s) : stat(path, &s)) == 0;
    FileStatus status = {exists, S_ISDIR(s.st_mode), S_ISREG(s.st_mode), .id[1] = s.st_ino};
    status.id[0] = (uint64_t)s.st_dev;
    status.size = (uint64_t)s.st_size;
    status.changed = (uint64_t)s.st_ctim.tv_sec * 1000000000 + (uint64_t)s.st_ctim.tv_nsec;
    return status;
}

static int folder_length(const char *path) {
    return strrchr(path, '/') ? (int)(strrchr(path, '/') - path) + 1 : 0;
}

// Whether it names an open descriptor, as /dev/fd/1 does. `own` says that it is this process's.
static bool is_descriptor(const char *path, bool *own) {
    char folder[PATH_MAX], real[PATH_MAX], ours[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(path), path);
    if (!realpath(folder, real)) return false;
    *own = realpath("/dev/fd", ours) && strcmp(real, ours) == 0;
    return *own || (!strncmp(real, "/proc/", 6) && !strcmp(real + folder_length(real), "fd"));
}

int read_link(const char *path, char target[LONGEST_PATH]) {
    return is_descriptor(path, &(bool){false}) ? 0 : (int)readlink(path, target, LONGEST_PATH);
}

int make_folder(const char *path) { return mkdir(path, 0777) == 0 ? 0 : errno; }

static int fill_and_close(int file, Filler *fill, const Text *parts) {
    if (file < 0) return errno;
    const int cause = fill(file, parts);
    return close(file) != 0 && !cause ? errno : cause;
}

// Signals wait while the temporary file exists, so that it is always renamed or removed.
int replace_file(const char *path, Filler *fill, const Text *parts) {
    struct stat status;
    bool own = false;
    const bool exists = stat(path, &status) == 0;
    if (!exists && errno != ENOENT) return errno;
    if (is_descriptor(path, &own) || (exists && !S_ISREG(status.st_mode))) {
        const int number = (int)strtol(path + folder_length(path), NULL, 10);
        const int file = own && exists ? dup(number) : open(path, O_WRONLY | O_APPEND);
        return fill_and_close(file, fill, parts);
    }
    const mode_t mask = umask(0);
    umask(mask);
    char temporary[PATH_MAX + 16];
    snprintf(temporary, sizeof temporary, "%.*s.rt-XXXXXX", folder_length(path), path);
    sigset_t all, before, pending;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    const int file = mkstemp(temporary);
    if (file >= 0) fchmod(file, exists ? status.st_mode & 0777 : 0666 & ~mask);
    int cause = fill_and_close(file, fill, parts);
    sigpending(&pending);
    if (sigismember(&pending, SIGINT) || sigismember(&pending, SIGTERM)) cause = EINTR;
    if (!cause && rename(temporary, path) != 0) cause = errno;
    if (cause && file >= 0) unlink(temporary);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return cause;
}

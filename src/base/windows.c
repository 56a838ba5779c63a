// Windows 10 and later. windows.manifest makes UTF-8 the encoding of arguments and paths.
#include "base/base.h"
#include <fcntl.h>
#include <io.h>
#include <windows.h>

const struct System SYSTEM = {"/\\", "\"", "\\\""};

static UINT console_encoding;            // as it was, since the shell goes on using it
static SRWLOCK replacing = SRWLOCK_INIT; // held while a temporary file exists
static void restore_console(void) { SetConsoleOutputCP(console_encoding); }

// Ctrl-C runs this on a thread of its own, and ends the process when it returns.
static BOOL WINAPI finish_replacing(UNUSED DWORD event) {
    AcquireSRWLockExclusive(&replacing);
    restore_console();
    return FALSE;
}

void system_start(void) {
    _fmode = _O_BINARY;
    for (int stream = 0; stream < 3; stream++) _setmode(stream, _O_BINARY);
    setvbuf(stderr, NULL, _IOFBF, 4096); // or the console gets a letter's bytes one by one
    console_encoding = GetConsoleOutputCP();
    if (SetConsoleOutputCP(CP_UTF8)) atexit(restore_console);
    SetConsoleCtrlHandler(finish_replacing, TRUE);
}

// isatty() would take NUL for one. The three standard handles are numbered downward.
bool is_terminal(int descriptor) {
    return GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE - (DWORD)descriptor), &(DWORD){0});
}

int core_count(void) { return (int)GetActiveProcessorCount(ALL_PROCESSOR_GROUPS); }

void discard_pages(UNUSED char *start, UNUSED size_t size) {}
void prefer_large_pages(UNUSED char *start, UNUSED size_t size) {}

static HANDLE look_at(const char *path) {
    const DWORD shared = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    return CreateFileA(path, 0, shared, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

static uint64_t joined(DWORD high, DWORD low) { return (uint64_t)high << 32 | low; }

FileStatus file_status(const char *path) {
    const bool piped = is_pipe(path);
    HANDLE file = piped ? GetStdHandle(STD_INPUT_HANDLE) : look_at(path);
    BY_HANDLE_FILE_INFORMATION s = {0};
    const bool stored = GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, &s);
    const bool is_folder = s.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY;
    if (!piped && file != INVALID_HANDLE_VALUE) CloseHandle(file);
    const FILETIME time = s.ftLastWriteTime;
    FileStatus status = {file != INVALID_HANDLE_VALUE, is_folder, stored && !is_folder,
                         .id = {s.dwVolumeSerialNumber, joined(s.nFileIndexHigh, s.nFileIndexLow)}};
    status.size = joined(s.nFileSizeHigh, s.nFileSizeLow);
    status.changed = joined(time.dwHighDateTime, time.dwLowDateTime);
    return status;
}

// Links are rare here, so one is replaced like a file.
int read_link(UNUSED const char *path, UNUSED char target[LONGEST_PATH]) { return 0; }

int make_folder(const char *path) { return mkdir(path) == 0 ? 0 : errno; }

int replace_file(const char *path, Filler *fill, const Text *parts) {
    const FileStatus status = file_status(path);
    const bool device = status.exists && !status.is_regular;
    char fresh[LONGEST_PATH + 16];
    snprintf(fresh, sizeof fresh, device ? "%s" : "%s.rt-%lu", path, GetCurrentProcessId());
    AcquireSRWLockExclusive(&replacing);
    const int file = open(fresh, device ? O_WRONLY : O_WRONLY | O_CREAT | O_TRUNC, 0666);
    int cause = file < 0 ? errno : fill(file, parts);
    if (file >= 0 && close(file) != 0 && !cause) cause = errno;
    // This fails while a viewer holds the old file open.
    if (!cause && !device && !MoveFileExA(fresh, path, MOVEFILE_REPLACE_EXISTING)) cause = EACCES;
    if (cause && !device) unlink(fresh);
    ReleaseSRWLockExclusive(&replacing);
    return cause;
}

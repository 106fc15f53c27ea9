// Preloaded into Node, this stands between every thread and the files under FILE_FAULTS_ROOT.
//
// access("/file-faults/N") starts counting operations and makes the Nth fail with EIO; with 0, none does.
// access("/file-faults/stop") ends that, and succeeds if one has failed. While it counts, each change that
// succeeds is a line of FILE_FAULTS_LOG: the call, a tab, the path, a tab, and another path or bytes in hex.
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <string>

#define REAL(name, type) reinterpret_cast<type>(dlsym(RTLD_NEXT, name))

namespace {

std::atomic<bool> counting;
std::atomic<long> count, failing;

std::string path_of(const char* path) { return path != nullptr ? path : ""; }

std::string path_of(int descriptor) {
  if (!counting) return "";
  char path[4096];
  const ssize_t length = readlink(("/proc/self/fd/" + std::to_string(descriptor)).c_str(), path, sizeof path);
  return {path, length < 0 ? 0 : static_cast<size_t>(length)};
}

bool watched(const std::string& path) { return counting && path.rfind(getenv("FILE_FAULTS_ROOT"), 0) == 0; }

bool fails(const std::string& path) {
  if (!watched(path) || ++count != failing) return false;
  errno = EIO;
  return true;
}

std::string hex_of(const std::string& path) {
  std::string hex;
  FILE* file = fopen(path.c_str(), "r");
  for (int byte = 0; (byte = fgetc(file)) != EOF;)
    hex += {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
  fclose(file);
  return hex;
}

void record(const char* call, const std::string& path, const std::string& detail = "") {
  if (!watched(path)) return;
  FILE* log = fopen(getenv("FILE_FAULTS_LOG"), "a");
  fprintf(log, "%s\t%s\t%s\n", call, path.c_str(), detail.c_str());
  fclose(log);
}

template <typename... Rest>
int change(const char* call, const char* path, const char* detail, Rest... rest) {
  const int result = fails(path) ? -1 : REAL(call, int (*)(const char*, Rest...))(path, rest...);
  if (result == 0) record(call, path, detail);
  return result;
}

}  // namespace

// For a call that makes no name and syncs nothing. Each of its arguments fits a register.
#define MAY_FAIL(name, First)                                                \
  long faulty_##name(First first, long b, long c, long d) asm(#name);        \
  long faulty_##name(First first, long b, long c, long d) {                  \
    static const auto real = REAL(#name, long (*)(First, long, long, long)); \
    return fails(path_of(first)) ? -1 : real(first, b, c, d);                \
  }

extern "C" {

MAY_FAIL(read, int)
MAY_FAIL(pread64, int)
MAY_FAIL(write, int)
MAY_FAIL(pwrite64, int)
MAY_FAIL(sendfile64, int)
MAY_FAIL(ftruncate64, int)
MAY_FAIL(scandir64, const char*)
MAY_FAIL(statfs64, const char*)

int access(const char* path, int mode) noexcept {
  const std::string control = "/file-faults/";
  if (path == control + "stop") {
    counting = false;
    errno = ENOENT;
    return failing > 0 && count >= failing ? 0 : -1;
  }
  if (path_of(path).rfind(control, 0) != 0)
    return fails(path) ? -1 : REAL("access", decltype(&access))(path, mode);
  count = 0;
  failing = atol(path + control.size());
  counting = true;
  return 0;
}

int faulty_open(const char* path, int flags, int mode) asm("open64");
int faulty_open(const char* path, int flags, int mode) {
  const int result = fails(path) ? -1 : REAL("open64", decltype(&faulty_open))(path, flags, mode);
  if (result >= 0 && (flags & O_CREAT) != 0) record((flags & O_TRUNC) != 0 ? "truncate" : "create", path);
  return result;
}

// The log says what is safe, so nothing waits for the real disk.
int fsync(int descriptor) {
  const std::string path = path_of(descriptor);
  if (fails(path)) return -1;
  if (watched(path)) record("fsync", path, hex_of(path));
  return 0;
}

char* mkdtemp(char* pattern) noexcept {
  char* path = fails(pattern) ? nullptr : REAL("mkdtemp", decltype(&mkdtemp))(pattern);
  if (path != nullptr) record("mkdir", path);
  return path;
}

int mkdir(const char* path, mode_t mode) { return change("mkdir", path, "", mode); }
int rmdir(const char* path) noexcept { return change("rmdir", path, ""); }
int unlink(const char* path) noexcept { return change("unlink", path, ""); }
int rename(const char* from, const char* to) noexcept { return change("rename", from, to, to); }
int link(const char* from, const char* to) noexcept { return change("link", from, to, to); }

// libuv makes these two calls without the C library's wrappers.
long faulty_syscall(long number, long a, long b, long c, long d, long e, long f) asm("syscall");
long faulty_syscall(long number, long a, long b, long c, long d, long e, long f) {
  static decltype(&faulty_syscall) real = nullptr;
  if (real == nullptr) real = REAL("syscall", decltype(&faulty_syscall));
  if (number == SYS_statx && fails(path_of(reinterpret_cast<const char*>(b)))) return -1;
  if (number == SYS_copy_file_range && fails(path_of(static_cast<int>(c)))) return -1;
  return real(number, a, b, c, d, e, f);
}
}

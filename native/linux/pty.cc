#include "linux/pty.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <climits>
#include <csignal>
#include <cstdlib>
#include <memory>
#include <thread>
#include <utility>

#include "linux/system_call.h"

namespace quayside::pty {
namespace {

// 32-bit ARM keeps its calls for 16-bit user numbers under the plain names.
#ifdef SYS_setuid32
constexpr long kSetGroups = SYS_setgroups32;
constexpr long kSetGroup = SYS_setgid32;
constexpr long kSetUser = SYS_setuid32;
#else
constexpr long kSetGroups = SYS_setgroups;
constexpr long kSetGroup = SYS_setgid;
constexpr long kSetUser = SYS_setuid;
#endif

// The same on every architecture, and missing from older headers.
constexpr long kCloseRange = 436;
constexpr unsigned kCloseOnExec = 4;

class Descriptor {
 public:
  Descriptor(int number, const char* call) : number_(number) {
    if (number < 0) throwErrno(call);
  }
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

std::vector<char*> pointersTo(const std::vector<std::string>& texts) {
  std::vector<char*> pointers;
  pointers.reserve(texts.size() + 1);
  for (const std::string& text : texts) {
    pointers.push_back(const_cast<char*>(text.c_str()));
  }
  pointers.push_back(nullptr);
  return pointers;
}

int openSlave(int master) {
  char name[64];
  if (unlockpt(master) != 0 || ptsname_r(master, name, sizeof name) != 0) return -1;
  return open(name, O_RDWR | O_NOCTTY | O_CLOEXEC);
}

// So that Backspace takes back a whole character.
void expectUtf8(int slave) {
  termios settings{};
  if (tcgetattr(slave, &settings) != 0) return;
  settings.c_iflag |= IUTF8;
  tcsetattr(slave, TCSANOW, &settings);
}

// The C library's own calls would signal threads that the child does not have.
bool become(const Account& account, int slave) {
  return fchown(slave, account.user, account.group) == 0 && syscall(kSetGroups, 0, nullptr) == 0 &&
         syscall(kSetGroup, account.group) == 0 && syscall(kSetUser, account.user) == 0;
}

// Between fork and exec, so nothing here allocates or locks. It returns only if it has failed.
void enter(const Launch& launch, int slave, char* const* arguments, char* const* environment) {
  for (int number = 1; number < NSIG; ++number) {
    signal(number, SIG_DFL);
  }
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  if (setsid() < 0 || ioctl(slave, TIOCSCTTY, 0) < 0) return;
  for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (dup2(slave, standard) < 0) return;
  }
  // Whatever started the service may have left it descriptors. A kernel before 5.11 refuses this.
  syscall(kCloseRange, STDERR_FILENO + 1, ~0U, kCloseOnExec);
  if (launch.account && !become(*launch.account, slave)) return;
  if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0) return;
  execve(launch.file.c_str(), arguments, environment);
}

// With all signals held, so that none of Node's handlers runs in the child. `report` gets a failure's errno.
pid_t forkInto(const Launch& launch, int slave, int report) {
  const std::vector<char*> arguments = pointersTo(launch.arguments);
  const std::vector<char*> environment = pointersTo(launch.environment);
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const pid_t process = fork();
  if (process == 0) {
    enter(launch, slave, arguments.data(), environment.data());
    const int cause = errno;
    _exit(write(report, &cause, sizeof cause) > 0 ? 127 : 126);
  }
  const int cause = errno;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (process < 0) throw std::system_error(cause, std::generic_category(), "fork");
  return process;
}

// Until the programs have all closed the pty, or the pipe's reader has gone.
void relay(std::unique_ptr<Descriptor> master, std::unique_ptr<Descriptor> pipe) {
  char bytes[PIPE_BUF];
  pollfd watched[] = {{master->get(), POLLIN, 0}, {pipe->get(), 0, 0}};
  while (true) {
    const ssize_t length = read(master->get(), bytes, sizeof bytes);
    if (length > 0) {
      if (TEMP_FAILURE_RETRY(write(pipe->get(), bytes, length)) != length) return;
    } else if (length == 0 || (errno != EAGAIN && errno != EINTR) ||
               TEMP_FAILURE_RETRY(poll(watched, 2, -1)) < 0 || watched[1].revents != 0) {
      return;
    }
  }
}

// Returns the end to read.
int relayToPipe(int master) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) throwErrno("pipe");
  Descriptor output(ends[0], "pipe");
  auto input = std::make_unique<Descriptor>(ends[1], "pipe");
  fcntl(output.get(), F_SETFL, O_NONBLOCK);
  std::thread(relay, std::make_unique<Descriptor>(fcntl(master, F_DUPFD_CLOEXEC, 0), "dup"), std::move(input))
      .detach();
  return output.release();
}

}  // namespace

Started start(const Launch& launch) {
  Descriptor master(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK), "posix_openpt");
  const Descriptor slave(openSlave(master.get()), "open");
  expectUtf8(slave.get());
  resize(master.get(), launch.columns, launch.rows);
  Descriptor output(relayToPipe(master.get()), "pipe");

  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) throwErrno("pipe");
  const Descriptor reports(ends[0], "pipe");
  const pid_t process = forkInto(launch, slave.get(), Descriptor(ends[1], "pipe").get());
  int cause = 0;
  if (TEMP_FAILURE_RETRY(read(reports.get(), &cause, sizeof cause)) > 0) {
    TEMP_FAILURE_RETRY(waitpid(process, nullptr, 0));
    throw std::system_error(cause, std::generic_category(), "execve");
  }
  return {master.release(), output.release(), process};
}

void resize(int master, int columns, int rows) {
  winsize size{};
  size.ws_col = columns;
  size.ws_row = rows;
  control(master, TIOCSWINSZ, &size, "TIOCSWINSZ");
}

std::optional<int> outcomeOf(pid_t process, bool reap) {
  siginfo_t details{};
  if (waitid(P_PID, process, &details, WEXITED | WNOHANG | (reap ? 0 : WNOWAIT)) != 0) throwErrno("waitid");
  if (details.si_pid == 0) return std::nullopt;
  return details.si_code == CLD_EXITED ? details.si_status : -details.si_status;
}

}  // namespace quayside::pty

// pty LINK: makes a pseudo-terminal with LINK leading to it, and plays its other end on standard input and
// output. It leaves the terminal cooked, as a real port is at first.
#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <thread>

static void relay(int from, int to) {
  char buffer[4096];
  for (ssize_t length; (length = read(from, buffer, sizeof buffer)) > 0;) {
    for (ssize_t sent = 0, step; sent < length; sent += step) {
      step = write(to, buffer + sent, length - sent);
      if (step < 0) _exit(0);
    }
  }
  _exit(0);
}

int main(int, char** words) {
  const int master = posix_openpt(O_RDWR | O_NOCTTY);
  if (master < 0 || unlockpt(master) < 0 || open(ptsname(master), O_RDWR | O_NOCTTY) < 0 ||
      symlink(ptsname(master), words[1]) < 0) {
    std::perror("pty");
    return 1;
  }
  std::thread(relay, STDIN_FILENO, master).detach();
  relay(master, STDOUT_FILENO);
}

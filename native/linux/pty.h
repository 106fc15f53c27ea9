#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

namespace quayside::pty {

struct Account {
  uid_t user;
  gid_t group;
};

struct Launch {
  std::string file;
  // With the program's name first.
  std::vector<std::string> arguments;
  std::vector<std::string> environment;
  int columns;
  int rows;
  // What the program runs as, if not as the caller. Only root can ask for this.
  std::optional<Account> account;
};

struct Started {
  // Neither blocks. Closing both hangs up.
  int master;
  // A pipe with what the program writes. Reading a pty costs a third as much as parsing what it gives, and a
  // thread can do that on another core.
  int output;
  // Also the number of its session.
  pid_t process;
};

// Starts a program in a session of its own, on a new pseudo-terminal. It can never gain privileges.
// Node's own spawn cannot give a child a controlling terminal, without which Ctrl+C would do nothing.
Started start(const Launch& launch);

void resize(int master, int columns, int rows);

// The exit status, or the negative of the signal that ended it. Until it is reaped, its number is not reused.
std::optional<int> outcomeOf(pid_t process, bool reap);

}  // namespace quayside::pty

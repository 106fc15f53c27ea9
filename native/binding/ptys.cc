#include "binding/call.h"
#include "linux/pty.h"

namespace quayside {
namespace {

// Each ends in a NUL.
std::vector<std::string> readTexts(Call& call, const char* what) {
  const std::string joined = call.text(what);
  call.require(joined.empty() || joined.back() == '\0', what, " must each end in a NUL");
  std::vector<std::string> texts;
  for (size_t start = 0; start < joined.size(); start += texts.back().size() + 1) {
    texts.emplace_back(joined.c_str() + start);
  }
  return texts;
}

Napi::Value startInPty(Call& call) {
  pty::Launch launch{};
  launch.file = call.text("the file");
  launch.arguments = readTexts(call, "the arguments");
  call.require(!launch.arguments.empty(), "the arguments must begin with the program's name");
  launch.environment = readTexts(call, "the variables");
  launch.columns = call.side("the columns");
  launch.rows = call.side("the rows");
  const int64_t user = call.integer("the user", -1, INT32_MAX);
  const int64_t group = call.integer("the group", user < 0 ? -1 : 0, INT32_MAX);
  if (user >= 0) launch.account = {static_cast<uid_t>(user), static_cast<gid_t>(group)};
  const pty::Started started = pty::start(launch);
  return call.list({started.master, started.output, started.process});
}

Napi::Value resizePty(Call& call) {
  const int master = call.descriptor();
  const int columns = call.side("the columns");
  pty::resize(master, columns, call.side("the rows"));
  return call.nothing();
}

Napi::Value processOutcome(Call& call) {
  const pid_t process = call.integer("the process", 1, INT32_MAX);
  const std::optional<int> outcome = pty::outcomeOf(process, call.boolean("reap"));
  return outcome ? call.number(*outcome) : call.nothing();
}

}  // namespace

void definePtys(Napi::Object exports) {
  define(exports, "startInPty", startInPty);
  define(exports, "resizePty", resizePty);
  define(exports, "processOutcome", processOutcome);
}

}  // namespace quayside

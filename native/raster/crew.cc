#include "raster/crew.h"

#include <chrono>
#include <utility>

namespace quayside {
namespace {

// A few times what it takes to fall asleep and wake again.
constexpr std::chrono::microseconds kMaxAwakeWait{400};

// Gives up after a while, and lets any other thread have the core meanwhile.
template <typename Condition>
void waitAwake(Condition holds) {
  const auto end = std::chrono::steady_clock::now() + kMaxAwakeWait;
  while (!holds() && std::chrono::steady_clock::now() < end) {
    std::this_thread::yield();
  }
}

}  // namespace

Crew::~Crew() {
  {
    const std::lock_guard lock(mutex_);
    dismissed_ = true;
  }
  jobPosted_.notify_all();
  for (std::thread& thread : threads_) {
    thread.join();
  }
}

void Crew::run(const std::function<void(int)>& job) {
  while (static_cast<int>(threads_.size()) < size_ - 1) {
    threads_.emplace_back(&Crew::serve, this, threads_.size() + 1);
  }
  {
    const std::lock_guard lock(mutex_);
    job_ = &job;
    ++jobNumber_;
  }
  jobPosted_.notify_all();
  attempt(job, 0);
  waitAwake([this] { return working_ == 0; });

  std::unique_lock lock(mutex_);
  job_ = nullptr;
  memberFinished_.wait(lock, [this] { return working_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Crew::attempt(const std::function<void(int)>& job, int member) {
  try {
    job(member);
  } catch (...) {
    const std::lock_guard lock(mutex_);
    failure_ = std::current_exception();
  }
}

void Crew::serve(int member) {
  unsigned lastJob = 0;
  std::unique_lock lock(mutex_);
  while (true) {
    jobPosted_.wait(lock, [&] { return dismissed_ || (job_ != nullptr && jobNumber_ != lastJob); });
    if (dismissed_) return;
    lastJob = jobNumber_;
    const auto& job = *job_;
    ++working_;
    lock.unlock();
    attempt(job, member);
    lock.lock();
    --working_;
    memberFinished_.notify_one();
  }
}

}  // namespace quayside

#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace quayside {

// Threads that share one job with their caller, and sleep in between. They start at the first job.
class Crew {
 public:
  // `size` counts the caller.
  explicit Crew(int size) : size_(size) {}
  ~Crew();
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;

  // Calls job(0) here, and job(1) to job(size - 1) on whichever threads wake before that returns. So the
  // job must hand out its work on demand. What one of them throws is thrown from here, once all have ended.
  void run(const std::function<void(int member)>& job);

 private:
  void serve(int member);
  void attempt(const std::function<void(int)>& job, int member);

  int size_;
  std::vector<std::thread> threads_;
  std::mutex mutex_;
  std::condition_variable jobPosted_;
  std::condition_variable memberFinished_;
  const std::function<void(int)>* job_ = nullptr;
  unsigned jobNumber_ = 0;
  // It changes under the lock, and is also watched without it.
  std::atomic<int> working_ = 0;
  std::exception_ptr failure_;
  bool dismissed_ = false;
};

}  // namespace quayside

// libFuzzer as an addon. It runs on a thread of its own and hands each job to JavaScript, so that a target
// can await. Only one of the two threads works at a time.
#include <napi.h>
#include <semaphore.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <string>
#include <thread>
#include <vector>

extern "C" {
int LLVMFuzzerRunDriver(int* count, char*** words, int (*run)(const uint8_t*, size_t));
size_t LLVMFuzzerMutate(uint8_t* bytes, size_t size, size_t room);
void __sanitizer_cov_8bit_counters_init(uint8_t* start, uint8_t* end);
void __sanitizer_cov_pcs_init(const uintptr_t* start, const uintptr_t* end);
}

namespace {

// Of processor time, since a busy machine is no hang. Waiting for nothing is one too, and takes none.
constexpr int kHangSeconds = 20;
constexpr int kStallSeconds = 300;

struct Job {
  bool isMutation;
  std::vector<uint8_t> bytes;
};

Job job;
sem_t posted;
sem_t answered;
bool mutatesText = false;
// libFuzzer clears the counters before each input, so `reached` gathers them.
uint8_t* counters = nullptr;
uint8_t* reached = nullptr;
size_t counterCount = 0;

void ask(bool isMutation, const uint8_t* bytes, size_t size) {
  job = {isMutation, {bytes, bytes + size}};
  const clock_t started = clock();
  sem_post(&posted);
  for (int waited = 0; waited < kStallSeconds && clock() - started < kHangSeconds * CLOCKS_PER_SEC;
       ++waited) {
    timespec deadline{};
    clock_gettime(CLOCK_REALTIME, &deadline);
    ++deadline.tv_sec;
    if (sem_timedwait(&answered, &deadline) == 0) return;
  }
  // libFuzzer catches the signal, and saves the input.
  std::fputs("ERROR: the input hangs\n", stderr);
  std::abort();
}

int run(const uint8_t* bytes, size_t size) {
  ask(false, bytes, size);
  std::transform(counters, counters + counterCount, reached, reached, std::bit_or<>());
  return 0;
}

// Takes two arrays of one length, which must never be collected.
void watch(const Napi::CallbackInfo& info) {
  counters = info[0].As<Napi::Uint8Array>().Data();
  reached = info[1].As<Napi::Uint8Array>().Data();
  counterCount = info[0].As<Napi::Uint8Array>().ByteLength();
  // libFuzzer wants an address and flags for each counter.
  static const std::vector<uintptr_t> places(2 * counterCount);
  __sanitizer_cov_8bit_counters_init(counters, counters + counterCount);
  __sanitizer_cov_pcs_init(places.data(), places.data() + places.size());
}

// Takes whether JavaScript makes half of the mutations, and then libFuzzer's command line.
void start(const Napi::CallbackInfo& info) {
  mutatesText = info[0].ToBoolean();
  std::vector<std::string> texts{"fuzz"};
  for (size_t index = 1; index < info.Length(); ++index) {
    texts.push_back(info[index].ToString());
  }
  sem_init(&posted, 0, 0);
  sem_init(&answered, 0, 0);
  std::thread([texts]() mutable {
    std::vector<char*> words;
    for (std::string& text : texts) {
      words.push_back(text.data());
    }
    int count = words.size();
    char** first = words.data();
    LLVMFuzzerRunDriver(&count, &first, run);
  }).detach();
}

Napi::Value nextJob(const Napi::CallbackInfo& info) {
  while (sem_wait(&posted) != 0) {
  }
  Napi::Object next = Napi::Object::New(info.Env());
  next.Set("isMutation", job.isMutation);
  next.Set("bytes", Napi::Buffer<uint8_t>::Copy(info.Env(), job.bytes.data(), job.bytes.size()));
  return next;
}

// Takes the result of a mutation.
void finishJob(const Napi::CallbackInfo& info) {
  if (job.isMutation) {
    const auto bytes = info[0].As<Napi::Uint8Array>();
    job.bytes.assign(bytes.Data(), bytes.Data() + bytes.ByteLength());
  }
  sem_post(&answered);
}

// libFuzzer would take an ordinary exit for a crash.
void quit(const Napi::CallbackInfo& info) { std::_Exit(info[0].ToNumber().Int32Value()); }

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("watch", Napi::Function::New(env, watch));
  exports.Set("start", Napi::Function::New(env, start));
  exports.Set("nextJob", Napi::Function::New(env, nextJob));
  exports.Set("finishJob", Napi::Function::New(env, finishJob));
  exports.Set("quit", Napi::Function::New(env, quit));
  return exports;
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* bytes, size_t size, size_t room, unsigned seed) {
  if (!mutatesText || seed % 2 == 0) return LLVMFuzzerMutate(bytes, size, room);
  ask(true, bytes, size);
  const size_t length = std::min(job.bytes.size(), room);
  std::copy_n(job.bytes.begin(), length, bytes);
  return length;
}

NODE_API_MODULE(engine, initialise)

#include "raster/kernels/kernels.h"

#include <atomic>

#if defined(__arm__)
#include <asm/hwcap.h>
#include <sys/auxv.h>
#endif

namespace quayside {
namespace {

std::vector<const Kernels*> detectKernels() {
  std::vector<const Kernels*> tables{&kScalarKernels};
#if defined(__x86_64__)
  tables.push_back(&kSse2Kernels);
  if (__builtin_cpu_supports("avx2")) tables.push_back(&kAvx2Kernels);
  // Processors from before VBMI2 lower their clock for wide vectors, and would gain nothing.
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi2"))
    tables.push_back(&avx512Kernels());
#elif defined(__aarch64__)
  tables.push_back(&kNeonKernels);
#elif defined(__arm__)
  if (getauxval(AT_HWCAP) & HWCAP_NEON) tables.push_back(&kNeonKernels);
#endif
  return tables;
}

std::atomic<const Kernels*> chosenForImages{nullptr};

}  // namespace

const std::vector<const Kernels*>& supportedKernels() {
  static const std::vector<const Kernels*> tables = detectKernels();
  return tables;
}

const PlaneKernels& imageKernels() {
  const Kernels* chosen = chosenForImages.load(std::memory_order_relaxed);
  return (chosen != nullptr ? chosen : supportedKernels().back())->planes;
}

void chooseImageKernels(const Kernels& kernels) { chosenForImages = &kernels; }

}  // namespace quayside

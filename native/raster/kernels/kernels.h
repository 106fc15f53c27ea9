// The inner loops, one table for each instruction set. Every table gives the same bytes.
//
// Kernels take spans that are already clipped, with at least one pixel. Pixels are premultiplied, and
// the line that they are drawn on is opaque.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "raster/kernels/plane_kernels.h"

namespace quayside {

// To finish a span with a whole vector, a drawing kernel may read this many pixels past its source, and
// read and write back unchanged as many past the line, and those before it in the same cache line. The store
// kernels touch nothing past their span.
constexpr int kKernelOverrun = 16;

// For each byte of a device's pixel, the byte of 0xAARRGGBB that it takes: 0 blue ... 3 alpha.
struct ByteOrder {
  uint8_t source[4];
};

struct Rgb565Options {
  bool redInLowBits;
  // Null, or the dither thresholds of the first pixels, in the places of their channels. They repeat
  // every four pixels, and at least eight are there to read.
  const uint32_t* dither;
};

// Blending leaves the memory bus idle, so a kernel may use it to fetch what is needed next.
struct Lookahead {
  // In bytes, from a pixel of the line to the same column of the base picture's next row.
  uintptr_t picture;
};

constexpr size_t kCacheLine = 64;
// In bytes. The processor's own prefetcher stops at the end of each page, twice in every row of 1080p.
constexpr uintptr_t kReadAhead = 2048;

// A hint, which cannot fault and which the processor ignores for uncached memory.
[[gnu::always_inline]] inline void prefetch(const void* near, uintptr_t distance) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the address may lie in another object, or in none.
  __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<uintptr_t>(near) + distance));
}

struct MeshKernels;

struct Kernels {
  const char* name;

  void (*fill)(uint32_t* line, uint32_t colour, int count);
  void (*copy)(uint32_t* line, const uint32_t* source, int count);
  void (*blendSolid)(uint32_t* line, uint32_t colour, int count, Lookahead lookahead);
  void (*blend)(uint32_t* line, const uint32_t* source, int count, Lookahead lookahead);
  void (*blendFaded)(uint32_t* line, const uint32_t* source, uint32_t opacity, int count,
                     Lookahead lookahead);

  // Device memory is only written, and may have any alignment.
  void (*storeXrgb)(uint8_t* device, const uint32_t* source, int count);
  void (*store32)(uint8_t* device, const uint32_t* source, ByteOrder order, int count);
  void (*store24)(uint8_t* device, const uint32_t* source, ByteOrder order, int count);
  void (*store565)(uint8_t* device, const uint32_t* source, Rgb565Options options, int count);

  PlaneKernels planes;
  const MeshKernels* mesh;
};

extern const MeshKernels kScalarMeshKernels;
extern const MeshKernels kSse2MeshKernels;
extern const MeshKernels kAvx2MeshKernels;
extern const MeshKernels kNeonMeshKernels;

extern const Kernels kScalarKernels;
extern const Kernels kSse2Kernels;
extern const Kernels kAvx2Kernels;
extern const Kernels kNeonKernels;
// Only a processor that has these instructions may ask.
const Kernels& avx512Kernels();

// The tables that this processor can run, the fastest last.
const std::vector<const Kernels*>& supportedKernels();

// Those that image operations use, on every thread: the fastest, unless others have been chosen.
const PlaneKernels& imageKernels();
void chooseImageKernels(const Kernels& kernels);

}  // namespace quayside

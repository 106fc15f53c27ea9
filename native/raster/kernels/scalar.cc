// The definition of every kernel: the other tables must match this one byte for byte.
#include <algorithm>
#include <cstring>

#include "raster/kernels/kernels.h"
#include "raster/kernels/plane_loops.h"
#include "raster/pixel.h"

namespace quayside {
namespace {

void fill(uint32_t* line, uint32_t colour, int count) { std::fill_n(line, count, colour); }

void copy(uint32_t* line, const uint32_t* source, int count) { std::copy_n(source, count, line); }

void blendSolid(uint32_t* line, uint32_t colour, int count, Lookahead) {
  for (int x = 0; x < count; ++x) {
    line[x] = over(colour, line[x]);
  }
}

void blend(uint32_t* line, const uint32_t* source, int count, Lookahead) {
  for (int x = 0; x < count; ++x) {
    line[x] = over(source[x], line[x]);
  }
}

void blendFaded(uint32_t* line, const uint32_t* source, uint32_t opacity, int count, Lookahead) {
  for (int x = 0; x < count; ++x) {
    line[x] = over(fade(source[x], opacity), line[x]);
  }
}

void storeXrgb(uint8_t* device, const uint32_t* source, int count) {
  std::memcpy(device, source, count * sizeof(uint32_t));
}

template <int kBytes>
void storeBytes(uint8_t* device, const uint32_t* source, ByteOrder order, int count) {
  for (int x = 0; x < count; ++x) {
    uint32_t reordered = 0;
    for (int byte = 0; byte < kBytes; ++byte) {
      reordered |= ((source[x] >> (8 * order.source[byte])) & 0xff) << (8 * byte);
    }
    std::memcpy(device + kBytes * x, &reordered, kBytes);
  }
}

// A panel widens 5 bits to 8 by repeating the top ones. Taking those off first keeps the mean of the
// dither true, leaves a colour that the panel has undithered, and makes room for the threshold.
uint32_t dithered(uint32_t pixel, uint32_t thresholds) {
  const uint32_t repeatedBits = ((pixel >> 5) & 0x070007) | ((pixel >> 6) & 0x000300);
  return pixel - repeatedBits + thresholds;
}

void store565(uint8_t* device, const uint32_t* source, Rgb565Options options, int count) {
  for (int x = 0; x < count; ++x) {
    const uint32_t pixel = options.dither ? dithered(source[x], options.dither[x % 4]) : source[x];
    const uint32_t high = options.redInLowBits ? blueOf(pixel) : redOf(pixel);
    const uint32_t low = options.redInLowBits ? redOf(pixel) : blueOf(pixel);
    const uint16_t packed = (high >> 3) << 11 | (greenOf(pixel) >> 2) << 5 | low >> 3;
    std::memcpy(device + 2 * x, &packed, sizeof packed);
  }
}

struct ScalarPlanes {
  static void markRepeats(uint64_t* marks, const uint8_t* values, int words) {
    std::fill_n(marks, words, 0);
    for (int x = 0; x < 64 * words; ++x) {
      marks[x / 64] |= static_cast<uint64_t>(values[x] == values[x + 1]) << (x % 64);
    }
  }

  static uint8_t diffuse(uint8_t* values, const uint16_t* plane, uint8_t error) {
    for (int x = 0; x < kChunkPixels; ++x) {
      const int owed = plane[x] + error;
      values[x] = owed >> 8;
      error = owed & 0xff;
    }
    return error;
  }

  template <typename RowOf>
  static void weighBlock(int16_t* out, const Taps& taps, RowOf rowOf) {
    int32_t sums[kSampleBlock] = {};
    for (int tap = 0; tap < taps.count; ++tap) {
      for (int x = 0; x < kSampleBlock; ++x) {
        sums[x] += rowOf(tap)[x] * taps.weights[tap];
      }
    }
    for (int x = 0; x < kSampleBlock; ++x) {
      out[x] = (sums[x] + (1 << (kWeightBits - 1))) >> kWeightBits;
    }
  }

  static void transposeEight(int16_t* out, size_t outStride, const int16_t* in, size_t inStride) {
    for (int y = 0; y < 8; ++y) {
      for (int x = 0; x < 8; ++x) {
        out[x * outStride + y] = in[y * inStride + x];
      }
    }
  }
};

}  // namespace

const Kernels kScalarKernels = {
    "scalar",
    fill,
    copy,
    blendSolid,
    blend,
    blendFaded,
    storeXrgb,
    storeBytes<4>,
    storeBytes<3>,
    store565,
    PlaneLoops<ScalarPlanes>::table(),
    &kScalarMeshKernels,
};

}  // namespace quayside

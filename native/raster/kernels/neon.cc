// NEON, for both ARM targets. Sixteen pixels are loaded as four planes, so alpha needs no shuffle, and
// the line's own alpha, which is always full, needs no arithmetic.
#include <arm_neon.h>

#include <cstring>

#include "raster/kernels/kernels.h"
#include "raster/kernels/neon_planes.h"
#include "raster/pixel.h"

namespace quayside {
namespace {

using Planes = uint8x16x4_t;
constexpr int kLanes = 16;
constexpr int kAlphaPlane = 3;

Planes loadPlanes(const uint32_t* from) { return vld4q_u8(reinterpret_cast<const uint8_t*>(from)); }

void storePlanes(uint32_t* to, Planes planes) { vst4q_u8(reinterpret_cast<uint8_t*>(to), planes); }

Planes splat(uint32_t colour) {
  return {{vdupq_n_u8(colour), vdupq_n_u8(colour >> 8), vdupq_n_u8(colour >> 16), vdupq_n_u8(colour >> 24)}};
}

uint8x16_t multiply255(uint8x16_t a, uint8x16_t b) {
  const uint16x8_t low = vmull_u8(vget_low_u8(a), vget_low_u8(b));
#if defined(__aarch64__)
  const uint16x8_t high = vmull_high_u8(a, b);
  return vraddhn_high_u16(vraddhn_u16(low, vrshrq_n_u16(low, 8)), high, vrshrq_n_u16(high, 8));
#else
  const uint16x8_t high = vmull_u8(vget_high_u8(a), vget_high_u8(b));
  return vcombine_u8(vraddhn_u16(low, vrshrq_n_u16(low, 8)), vraddhn_u16(high, vrshrq_n_u16(high, 8)));
#endif
}

inline void blendPlanes(uint32_t* line, Planes top) {
  const uint8x16_t showing = vmvnq_u8(top.val[kAlphaPlane]);
  Planes bottom = loadPlanes(line);
  for (int plane = 0; plane < kAlphaPlane; ++plane) {
    bottom.val[plane] = vaddq_u8(top.val[plane], multiply255(bottom.val[plane], showing));
  }
  storePlanes(line, bottom);
}

// Blends what `sourceAt(x)` gives over the line. Lanes past the end are cleared, and so change nothing.
template <typename Source>
void blendSpan(uint32_t* line, int count, Source sourceAt) {
  int x = 0;
  for (; x + kLanes < count; x += kLanes) {
    blendPlanes(line + x, sourceAt(x));
  }
  const uint8x16_t lanes = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  const uint8x16_t inside = vcltq_u8(lanes, vdupq_n_u8(count - x));
  Planes last = sourceAt(x);
  for (uint8x16_t& plane : last.val) {
    plane = vandq_u8(plane, inside);
  }
  blendPlanes(line + x, last);
}

void fill(uint32_t* line, uint32_t colour, int count) {
  const uint32x4_t colours = vdupq_n_u32(colour);
  int x = 0;
#pragma GCC unroll 4
  for (; x + 4 <= count; x += 4) {
    vst1q_u32(line + x, colours);
  }
  for (; x < count; ++x) {
    line[x] = colour;
  }
}

void copy(uint32_t* line, const uint32_t* source, int count) {
  std::memcpy(line, source, count * sizeof(uint32_t));
}

void blendSolid(uint32_t* line, uint32_t colour, int count, Lookahead) {
  const Planes colours = splat(colour);
  blendSpan(line, count, [colours](int) { return colours; });
}

void blend(uint32_t* line, const uint32_t* source, int count, Lookahead) {
  blendSpan(line, count, [source](int x) { return loadPlanes(source + x); });
}

void blendFaded(uint32_t* line, const uint32_t* source, uint32_t opacity, int count, Lookahead) {
  const uint8x16_t factors = vdupq_n_u8(opacity);
  blendSpan(line, count, [source, factors](int x) {
    Planes planes = loadPlanes(source + x);
    for (uint8x16_t& plane : planes.val) {
      plane = multiply255(plane, factors);
    }
    return planes;
  });
}

void storeXrgb(uint8_t* device, const uint32_t* source, int count) {
  std::memcpy(device, source, count * sizeof(uint32_t));
}

uint8x16_t planeOf(const Planes& planes, int index) {
  if (index == 0) return planes.val[0];
  if (index == 1) return planes.val[1];
  return index == 2 ? planes.val[2] : planes.val[3];
}

void store32(uint8_t* device, const uint32_t* source, ByteOrder order, int count) {
  int x = 0;
  for (; x + kLanes <= count; x += kLanes) {
    const Planes planes = loadPlanes(source + x);
    const Planes reordered = {{planeOf(planes, order.source[0]), planeOf(planes, order.source[1]),
                               planeOf(planes, order.source[2]), planeOf(planes, order.source[3])}};
    vst4q_u8(device + 4 * x, reordered);
  }
  if (x < count) kScalarKernels.store32(device + 4 * x, source + x, order, count - x);
}

void store24(uint8_t* device, const uint32_t* source, ByteOrder order, int count) {
  int x = 0;
  for (; x + kLanes <= count; x += kLanes) {
    const Planes planes = loadPlanes(source + x);
    const uint8x16x3_t reordered = {{planeOf(planes, order.source[0]), planeOf(planes, order.source[1]),
                                     planeOf(planes, order.source[2])}};
    vst3q_u8(device + 3 * x, reordered);
  }
  if (x < count) kScalarKernels.store24(device + 3 * x, source + x, order, count - x);
}

template <int kBits>
uint8x16_t dithered(uint8x16_t values, uint8x16_t thresholds) {
  return vaddq_u8(vsubq_u8(values, vshrq_n_u8(values, kBits)), thresholds);
}

template <bool kDithered, bool kRedInLowBits>
void store565(uint8_t* device, const uint32_t* source, Rgb565Options options, int count) {
  // Red and blue share their thresholds, and green's are half of those.
  uint8x16_t thresholds = vdupq_n_u8(0);
  if (kDithered) {
    const uint32_t* dither = options.dither;
    const uint32_t four =
        blueOf(dither[0]) | blueOf(dither[1]) << 8 | blueOf(dither[2]) << 16 | blueOf(dither[3]) << 24;
    thresholds = vreinterpretq_u8_u32(vdupq_n_u32(four));
  }
  int x = 0;
  for (; x + kLanes <= count; x += kLanes) {
    const Planes planes = loadPlanes(source + x);
    uint8x16_t high = planes.val[kRedInLowBits ? 0 : 2];
    uint8x16_t green = planes.val[1];
    uint8x16_t low = planes.val[kRedInLowBits ? 2 : 0];
    if (kDithered) {
      high = dithered<5>(high, thresholds);
      green = dithered<6>(green, vshrq_n_u8(thresholds, 1));
      low = dithered<5>(low, thresholds);
    }
    const uint8x16x2_t bytes = {{vsriq_n_u8(vshlq_n_u8(green, 3), low, 3), vsriq_n_u8(high, green, 5)}};
    vst2q_u8(device + 2 * x, bytes);
  }
  if (x < count) kScalarKernels.store565(device + 2 * x, source + x, options, count - x);
}

void storeAny565(uint8_t* device, const uint32_t* source, Rgb565Options options, int count) {
  if (options.dither) {
    (options.redInLowBits ? store565<true, true> : store565<true, false>)(device, source, options, count);
  } else {
    (options.redInLowBits ? store565<false, true> : store565<false, false>)(device, source, options, count);
  }
}

}  // namespace

const Kernels kNeonKernels = {
    "neon",
    fill,
    copy,
    blendSolid,
    blend,
    blendFaded,
    storeXrgb,
    store32,
    store24,
    storeAny565,
    PlaneLoops<NeonPlanes>::table(),
    &kNeonMeshKernels,
};

}  // namespace quayside

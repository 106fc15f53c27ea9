// NEON, for both ARM targets. Pixels are loaded as four planes, so alpha needs no shuffle, and the line's own
// alpha, which is always full, needs no arithmetic.
#include <arm_neon.h>

#include <algorithm>

#include "raster/kernels/kernels.h"
#include "raster/kernels/neon_lanes.h"
#include "raster/kernels/neon_planes.h"
#include "raster/pixel.h"

namespace quayside {
namespace {

using namespace neon;

constexpr int kAlphaPlane = 3;
static_assert(kBlockPixels <= kKernelOverrun);

// Calls step(pixels), which draws whole vectors and moves `pixels` on, and then puts back what the last step
// spoilt. Most spans are short, and a masked last step would cost as much as all the rest.
template <typename Step>
void inSteps(uint32_t* line, int count, Step step) {
  uint32_t* const end = line + count;
  const Block beyond = loadBlock(end);
  do {
    step(line);
  } while (line < end);
  storeBlock(end, beyond);
}

void fill(uint32_t* line, uint32_t colour, int count) {
  // A block that is put together from registers would be put together afresh at each step.
  uint32_t colours[kBlockPixels];
  std::fill_n(colours, kBlockPixels, colour);
  const Block block = loadBlock(colours);
  inSteps(line, count, [&](uint32_t*& pixels) {
    storeBlock(pixels, block);
    pixels += kBlockPixels;
  });
}

void copy(uint32_t* line, const uint32_t* source, int count) {
  inSteps(line, count, [&](uint32_t*& pixels) { copyBlock(pixels, source); });
}

void blendSolid(uint32_t* line, uint32_t colour, int count, Lookahead) {
  const Plane showing = splat(~alphaOf(colour));
  const uint16x8_t raised[] = {vdupq_n_u16(blueOf(colour) << 8), vdupq_n_u16(greenOf(colour) << 8),
                               vdupq_n_u16(redOf(colour) << 8)};
  inSteps(line, count, [&](uint32_t*& pixels) {
    Planes planes = loadPlanes(pixels);
    for (int plane = 0; plane < kAlphaPlane; ++plane) {
      planes.val[plane] = multiplyAdd(planes.val[plane], showing, raised[plane]);
    }
    storePlanes(pixels, planes);
    pixels += kPlanePixels;
  });
}

// Blends what `prepare` makes of the source's planes over the line.
template <typename Prepare>
void blendSpan(uint32_t* line, const uint32_t* source, int count, Prepare prepare) {
  inSteps(line, count, [&](uint32_t*& pixels) {
    const Planes top = prepare(loadPlanes(source));
    const Plane showing = ~top.val[kAlphaPlane];
    Planes planes = loadPlanes(pixels);
    for (int plane = 0; plane < kAlphaPlane; ++plane) {
      planes.val[plane] = top.val[plane] + multiply255(planes.val[plane], showing);
    }
    storePlanes(pixels, planes);
    pixels += kPlanePixels;
    source += kPlanePixels;
  });
}

void blend(uint32_t* line, const uint32_t* source, int count, Lookahead) {
  blendSpan(line, source, count, [](Planes planes) { return planes; });
}

void blendFaded(uint32_t* line, const uint32_t* source, uint32_t opacity, int count, Lookahead) {
  const Plane factors = splat(opacity);
  blendSpan(line, source, count, [factors](Planes planes) {
    for (Plane& plane : planes.val) {
      plane = multiply255(plane, factors);
    }
    return planes;
  });
}

void storeXrgb(uint8_t* device, const uint32_t* source, int count) {
  const bool isAligned = reinterpret_cast<uintptr_t>(device) % sizeof(uint32_t) == 0;
  const int inBlocks = isAligned ? count / kBlockPixels * kBlockPixels : 0;
  auto* to = reinterpret_cast<uint32_t*>(device);
  for (const uint32_t* from = source; from != source + inBlocks;) {
    copyBlock(to, from);
  }
  if (inBlocks < count) kScalarKernels.storeXrgb(device + 4 * inBlocks, source + inBlocks, count - inBlocks);
}

uint8x16x4_t loadSixteen(const uint32_t* from) { return vld4q_u8(reinterpret_cast<const uint8_t*>(from)); }

uint8x16_t planeOf(const uint8x16x4_t& planes, int index) {
  if (index == 0) return planes.val[0];
  if (index == 1) return planes.val[1];
  return index == 2 ? planes.val[2] : planes.val[3];
}

void store32(uint8_t* device, const uint32_t* source, ByteOrder order, int count) {
  int x = 0;
  for (; x + kBlockPixels <= count; x += kBlockPixels) {
    const uint8x16x4_t planes = loadSixteen(source + x);
    const uint8x16x4_t reordered = {{planeOf(planes, order.source[0]), planeOf(planes, order.source[1]),
                                     planeOf(planes, order.source[2]), planeOf(planes, order.source[3])}};
    vst4q_u8(device + 4 * x, reordered);
  }
  if (x < count) kScalarKernels.store32(device + 4 * x, source + x, order, count - x);
}

void store24(uint8_t* device, const uint32_t* source, ByteOrder order, int count) {
  int x = 0;
  for (; x + kBlockPixels <= count; x += kBlockPixels) {
    const uint8x16x4_t planes = loadSixteen(source + x);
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
  for (; x + kBlockPixels <= count; x += kBlockPixels) {
    const uint8x16x4_t planes = loadSixteen(source + x);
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

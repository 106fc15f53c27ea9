#include "raster/live_merge.h"

#include <algorithm>
#include <cstring>

#include "raster/merge.h"
#include "raster/pixel.h"

namespace quayside {
namespace {

void unpremultiply(Chunk& chunk) {
  for (int x = 0; x < kChunkPixels; ++x) {
    const uint32_t alpha = chunk.planes[kAlpha][x] >> 8;
    if (alpha == 0 || alpha == 255) continue;
    const uint32_t inverse = (uint32_t{kFull} << 8) / alpha;
    for (int channel = 0; channel < kAlpha; ++channel) {
      chunk.planes[channel][x] = (chunk.planes[channel][x] >> 8) * inverse >> 8;
    }
  }
}

uint32_t straightColourOf(uint32_t pixel) {
  const uint32_t alpha = alphaOf(pixel);
  if (alpha == 255) return pixel;
  const auto undo = [alpha](uint32_t value) { return (value * 255 + alpha / 2) / alpha; };
  return argb(255, undo(redOf(pixel)), undo(greenOf(pixel)), undo(blueOf(pixel)));
}

void mergeLogically(uint32_t* line, const LiveSpan& span, int table) {
  const auto allIf = [table](int bit) { return 0U - (table >> bit & 1); };
  for (int x = 0; x < span.count; ++x) {
    const uint32_t pixel = span.pixels[span.repeated ? 0 : x];
    if (alphaOf(pixel) == 0) continue;
    const uint32_t top = straightColourOf(pixel);
    const uint32_t bottom = line[x];
    const uint32_t result = (top & bottom & allIf(0)) | (top & ~bottom & allIf(1)) |
                            (~top & bottom & allIf(2)) | (~top & ~bottom & allIf(3));
    line[x] = over(fade(result | kOpaqueBlack, multiply255(alphaOf(pixel), span.opacity)), bottom);
  }
}

}  // namespace

void mergeLive(const PlaneKernels& kernels, uint32_t* line, const LiveSpan& span, MergeMode mode) {
  if (isLogicMode(static_cast<int>(mode))) {
    mergeLogically(line, span, static_cast<int>(mode) - kFirstLogicMode);
    return;
  }
  uint32_t pixels[kChunkPixels] = {};
  Chunk top;
  Chunk bottom;
  for (int done = 0; done < span.count; done += kChunkPixels) {
    const int count = std::min(kChunkPixels, span.count - done);
    if (span.repeated) {
      std::fill_n(pixels, count, *span.pixels);
    } else {
      std::copy_n(span.pixels + done, count, pixels);
    }
    kernels.split(top, pixels);
    if (!std::all_of(pixels, pixels + count, [](uint32_t pixel) { return alphaOf(pixel) == 255; }))
      unpremultiply(top);
    for (uint16_t& alpha : top.planes[kAlpha]) {
      alpha = multiply255(alpha >> 8, span.opacity) << 8;
    }

    std::copy_n(line + done, count, pixels);
    kernels.split(bottom, pixels);
    if (mode == MergeMode::kDissipate) {
      dissipate(top, span.x + done, span.y);
      kernels.merge(bottom, top, mode);
    } else {
      Chunk merged = bottom;
      kernels.merge(merged, top, mode);
      std::memcpy(merged.planes[kAlpha], top.planes[kAlpha], sizeof top.planes[kAlpha]);
      kernels.merge(bottom, merged, MergeMode::kAlphablend);
    }
    kernels.join(pixels, bottom);
    std::copy_n(pixels, count, line + done);
  }
}

}  // namespace quayside

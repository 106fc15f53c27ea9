#include "raster/live_merge.h"

#include <algorithm>
#include <cstring>

#include "raster/merge.h"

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

}  // namespace

void mergeLive(const PlaneKernels& kernels, uint32_t* line, const LiveSpan& span, MergeMode mode) {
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

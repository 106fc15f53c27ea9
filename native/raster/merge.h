#pragma once

#include "raster/box.h"
#include "raster/image.h"

namespace quayside {

struct MergeLayer {
  const Image* image;
  // What it covers. The image is repeated without end, and its pixel (sourceX, sourceY) is at the top left.
  Box place;
  int sourceX;
  int sourceY;
  // Each channel is multiplied by the tint's / 128. A channel of 0x7F changes nothing, and nor does a tint of
  // 0.
  uint32_t tint;
  MergeMode mode;
};

// The first layer is laid on a clear ground as it is, and each of the others is merged with what lies under
// it. Fractions are kept until the end, and then diffused along each line.
Image merge(int width, int height, const std::vector<MergeLayer>& layers);

// Clears pixels at random, so that each stays with the likelihood of its alpha. The choice depends only on
// where the pixel is, and (x, y) is where the chunk starts.
void dissipate(Chunk& chunk, int x, int y);

}  // namespace quayside

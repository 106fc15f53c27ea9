#pragma once

#include "raster/box.h"
#include "raster/image.h"

namespace quayside {

// Boxes that do not overlap, and together cover the pixels where a channel is above `threshold`. A stretch
// of a row joins the box above it if it has the same ends.
std::vector<Box> boxesAbove(const Image& image, int channel, int threshold);

}  // namespace quayside

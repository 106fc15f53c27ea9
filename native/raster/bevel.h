#pragma once

#include "raster/box.h"
#include "raster/image.h"

namespace quayside {

// A light edge at the top and left and a dark one opposite, mitred at the corners.
struct Bevel {
  // The thickness at each side of the part around the picture, and of the part that is drawn over it.
  Box outline;
  Box inlay;
  // The inlay has half its colours' alpha throughout. Otherwise it fades towards the middle.
  bool solid;
  uint32_t light;
  uint32_t dark;
  // On the mitres: top left; top right and bottom left; bottom right.
  uint32_t lightCorner;
  uint32_t mixedCorners;
  uint32_t darkCorner;
};

// Larger than `image` by the outline.
Image bevelled(const Image& image, const Bevel& bevel);

}  // namespace quayside

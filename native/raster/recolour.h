// Operations that change a pixel by its whole colour.
#pragma once

#include "raster/image.h"

namespace quayside {

// Hues are in 1/65,536 of the way from one primary or secondary colour to the next, starting at red.
constexpr int kHueSector = 1 << 16;
constexpr int kHueCircle = 6 * kHueSector;

struct HsvAdjustment {
  // Only colours whose hue lies within `reach` of `centre` change. Greys have none, and change only in value.
  int centre;
  int reach;
  int hue;
  // These two are added, and kFull is the whole range.
  int saturation;
  int value;
};

Image adjustHsv(const Image& image, const HsvAdjustment& adjustment);

// Each pixel becomes the most transparent one that would look as it does now on a ground of `colour`.
Image colourToAlpha(const Image& image, uint32_t colour);

}  // namespace quayside

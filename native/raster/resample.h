// Scaling and blurring, which are one operation with different weights.
//
//   source lines --weighRows--> a strip of 16 lines --transpose--> columns --weighBlocks--> --transpose-->
//   lines
//
// Weighing neighbours along a line would leave vectors nearly empty. Turned on its side, a strip is weighed
// across exactly as it was weighed down, sixteen lines at a time.
//
// Colour is weighted by alpha, so a clear pixel's colour does not bleed into its neighbours. A flat colour
// stays exactly as it was.
#pragma once

#include "raster/image.h"

namespace quayside {

// Three times the largest that AfterStep allows, and a shadow that fades across a whole small screen.
constexpr int kMaxBlurRadius = 400;

enum class Scaling {
  // A triangle filter that widens as the picture shrinks, so it neither rings nor aliases.
  kSmooth,
  // No source pixel is split: whole ones are averaged, or each lands on a whole one with ramps between. The
  // spacing is uneven, but an icon's one-pixel lines stay sharp.
  kCrisp,
};

Image scale(const Image& image, int width, int height, Scaling scaling = Scaling::kSmooth);

// With a Gaussian that fades out at the radius, which is three standard deviations.
Image blur(const Image& image, double radiusX, double radiusY);

}  // namespace quayside

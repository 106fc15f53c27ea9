#include "raster/bevel.h"

#include <cstring>

namespace quayside {
namespace {

struct Stroke {
  uint32_t colour;
  // Out of 255, for a fading inlay.
  int strength;
};

// The four sides of a frame of these thicknesses within a width x height rectangle.
class Frame {
 public:
  Frame(const Bevel& bevel, const Box& sides, int width, int height)
      : bevel_(bevel), sides_(sides), width_(width), height_(height) {}

  // Calls paint(x, stroke) for each pixel of the frame in a row.
  template <typename Paint>
  void forRow(int y, Paint paint) const {
    const bool whole = y < sides_.top || height_ - 1 - y < sides_.bottom;
    for (int x = 0; x < width_; ++x) {
      if (!whole && x == sides_.left) x = std::max(x, width_ - sides_.right);
      if (x < width_) paint(x, strokeAt(x, y));
    }
  }

 private:
  // As AfterStep's do, the top starts at full strength, the left a step lower, and the dark sides two.
  static int strengthAt(int depth, int thickness, int stepsLower) {
    return 255 * (thickness + 1 - stepsLower - depth) / (thickness + 1);
  }

  Stroke strokeAt(int x, int y) const {
    const int fromRight = width_ - 1 - x;
    const int fromBottom = height_ - 1 - y;
    const Stroke left{bevel_.light, strengthAt(x, sides_.left, 1)};
    const Stroke right{bevel_.dark, strengthAt(fromRight, sides_.right, 2)};
    const bool atTop = y < sides_.top;
    if (!atTop && fromBottom >= sides_.bottom) return x < sides_.left ? left : right;

    const int depth = atTop ? y : fromBottom;
    const int thickness = atTop ? sides_.top : sides_.bottom;
    const int leftMitre = depth * sides_.left / thickness;
    const int rightMitre = depth * sides_.right / thickness;
    if (x < leftMitre) return left;
    if (fromRight < rightMitre) return right;
    Stroke stroke{atTop ? bevel_.light : bevel_.dark, strengthAt(depth, thickness, atTop ? 0 : 2)};
    if (x == leftMitre && sides_.left > 0) {
      stroke.colour = atTop ? bevel_.lightCorner : bevel_.mixedCorners;
    } else if (fromRight == rightMitre && sides_.right > 0) {
      stroke.colour = atTop ? bevel_.mixedCorners : bevel_.darkCorner;
    }
    return stroke;
  }

  const Bevel& bevel_;
  Box sides_;
  int width_;
  int height_;
};

uint32_t blended(uint32_t below, uint32_t colour, uint32_t strength) {
  const uint32_t alpha = multiply255(alphaOf(colour), strength);
  return over(fade(colour | kOpaqueBlack, alpha), below);
}

}  // namespace

Image bevelled(const Image& image, const Bevel& bevel) {
  const Box& outline = bevel.outline;
  const int width = image.width() + outline.left + outline.right;
  const int height = image.height() + outline.top + outline.bottom;
  const Frame around(bevel, outline, width, height);
  const Frame within(bevel, bevel.inlay, image.width(), image.height());
  ImageWriter writer(image.blank(width, height));
  Scanline buffer(image.width());
  Scanline line(width);
  for (int y = 0; y < height; ++y) {
    const int sourceY = y - outline.top;
    if (sourceY >= 0 && sourceY < image.height()) {
      for (int channel = 0; channel < kChannelCount; ++channel) {
        std::memcpy(line.plane(channel) + outline.left, image.line(channel, sourceY, buffer), image.width());
      }
      within.forRow(sourceY, [&](int x, Stroke stroke) {
        x += outline.left;
        line.setPixel(x, blended(line.pixel(x), stroke.colour, bevel.solid ? 128 : stroke.strength));
      });
    }
    around.forRow(y, [&](int x, Stroke stroke) { line.setPixel(x, stroke.colour); });
    writer.write(y, line);
  }
  return writer.finish();
}

}  // namespace quayside

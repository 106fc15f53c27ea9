#include "raster/recolour.h"

#include <algorithm>
#include <cstdlib>

namespace quayside {
namespace {

template <typename Change>
Image mapPixels(const Image& image, Change change) {
  ImageWriter writer(image.blank(image.width(), image.height()));
  Scanline line(image.width());
  uint32_t before = 0;
  uint32_t after = change(before);
  for (int y = 0; y < image.height(); ++y) {
    if (y > 0 && image.sameRows(y, y - 1)) {
      writer.repeat(y);
      continue;
    }
    image.decodeRow(y, line);
    for (int x = 0; x < line.width(); ++x) {
      const uint32_t pixel = line.pixel(x);
      if (pixel != before) after = change(before = pixel);
      line.setPixel(x, after);
    }
    writer.write(y, line);
  }
  return writer.finish();
}

int aroundCircle(int hue) { return (hue % kHueCircle + kHueCircle) % kHueCircle; }

uint32_t adjusted(uint32_t pixel, const HsvAdjustment& by) {
  const int red = redOf(pixel);
  const int green = greenOf(pixel);
  const int blue = blueOf(pixel);
  const int high = std::max({red, green, blue});
  const int chroma = high - std::min({red, green, blue});
  int hue = 0;
  uint32_t saturation = 0;
  if (chroma > 0) {
    if (high == red) {
      hue = (green - blue) * kHueSector / chroma;
    } else if (high == green) {
      hue = 2 * kHueSector + (blue - red) * kHueSector / chroma;
    } else {
      hue = 4 * kHueSector + (red - green) * kHueSector / chroma;
    }
    const int away = aroundCircle(hue - by.centre);
    if (std::min(away, kHueCircle - away) > by.reach) return pixel;
    saturation = std::clamp<int>(chroma * kFull / high + by.saturation, 0, kFull);
  }
  const uint32_t value = std::clamp<int>((high << 8) + by.value, 0, kFull);
  const uint32_t newChroma = value * saturation / kFull;
  // A channel is at its highest within a sector of its own hue, and falls over the next.
  const auto channelAt = [&](int ownHue) {
    const int away = aroundCircle(hue + by.hue - ownHue);
    const uint32_t fall = std::clamp(std::min(away, kHueCircle - away) - kHueSector, 0, kHueSector);
    return (value - (newChroma * fall >> 16) + 128) >> 8;
  };
  return argb(alphaOf(pixel), channelAt(0), channelAt(2 * kHueSector), channelAt(4 * kHueSector));
}

uint32_t liftedOff(uint32_t pixel, uint32_t ground) {
  const auto differenceAt = [&](int shift) {
    return static_cast<int>(pixel >> shift & 0xff) - static_cast<int>(ground >> shift & 0xff);
  };
  int alpha = 0;
  for (int shift = 0; shift < 24; shift += 8) {
    const int difference = differenceAt(shift);
    const int room = (difference > 0 ? ~ground : ground) >> shift & 0xff;
    if (difference != 0) alpha = std::max(alpha, (std::abs(difference) * 255 + room - 1) / room);
  }
  if (alpha == 0) return pixel & ~kOpaqueBlack;
  uint32_t lifted = multiply255(alpha, alphaOf(pixel)) << 24;
  for (int shift = 0; shift < 24; shift += 8) {
    lifted |= ((ground >> shift & 0xff) + differenceAt(shift) * 255 / alpha) << shift;
  }
  return lifted;
}

}  // namespace

Image adjustHsv(const Image& image, const HsvAdjustment& adjustment) {
  return mapPixels(image, [&](uint32_t pixel) { return adjusted(pixel, adjustment); });
}

Image colourToAlpha(const Image& image, uint32_t colour) {
  return mapPixels(image, [colour](uint32_t pixel) { return liftedOff(pixel, colour); });
}

}  // namespace quayside

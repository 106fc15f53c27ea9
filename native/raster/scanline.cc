#include "raster/scanline.h"

#include <cstring>

#include "raster/pixel.h"

namespace quayside {
namespace {

template <int kBytes>
void splitPixels(const uint8_t* __restrict pixels, Scanline& line) {
  const int width = line.width();
  uint8_t* __restrict red = line.plane(kRed);
  uint8_t* __restrict green = line.plane(kGreen);
  uint8_t* __restrict blue = line.plane(kBlue);
  uint8_t* __restrict alpha = line.plane(kAlpha);
  for (int x = 0; x < width; ++x) {
    red[x] = pixels[kBytes * x];
    green[x] = pixels[kBytes * x + (kBytes > 1 ? 1 : 0)];
    blue[x] = pixels[kBytes * x + (kBytes > 1 ? 2 : 0)];
    alpha[x] = kBytes == 4 ? pixels[kBytes * x + 3] : 255;
  }
}

}  // namespace

void Scanline::fill(uint32_t colour) {
  for (int channel = 0; channel < kChannelCount; ++channel) {
    std::memset(plane(channel), static_cast<uint8_t>(colour >> (8 * channel)), width_);
  }
}

void Scanline::readBytes(const uint8_t* pixels, int bytesPerPixel) {
  if (bytesPerPixel == 4) return splitPixels<4>(pixels, *this);
  (bytesPerPixel == 3 ? splitPixels<3> : splitPixels<1>)(pixels, *this);
}

void Scanline::writeRgba(uint8_t* __restrict rgba) const {
  const int width = width_;
  const uint8_t* red = plane(kRed);
  const uint8_t* green = plane(kGreen);
  const uint8_t* blue = plane(kBlue);
  const uint8_t* alpha = plane(kAlpha);
  for (int x = 0; x < width; ++x) {
    rgba[4 * x] = red[x];
    rgba[4 * x + 1] = green[x];
    rgba[4 * x + 2] = blue[x];
    rgba[4 * x + 3] = alpha[x];
  }
}

void Scanline::premultiplyInto(uint32_t* pixels, int count) {
  const uint8_t* alpha = plane(kAlpha);
  const uint8_t* red = plane(kRed);
  const uint8_t* green = plane(kGreen);
  const uint8_t* blue = plane(kBlue);
  for (int x = 0; x < count; ++x) {
    pixels[x] = premultiply(argb(alpha[x], red[x], green[x], blue[x]));
  }
}

}  // namespace quayside

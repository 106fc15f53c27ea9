#pragma once

#include <cstdint>
#include <vector>

#include "raster/kernels/plane_kernels.h"

namespace quayside {

// A buffer that a line is decoded into needs this many bytes to spare, so that short blocks can be written
// as whole vectors.
constexpr int kLineSlack = kChunkPixels;

// One unpacked row, as four planes.
class Scanline {
 public:
  explicit Scanline(int width) : width_(width), values_(static_cast<size_t>(stride()) * kChannelCount) {}

  int width() const { return width_; }
  uint8_t* plane(int channel) { return values_.data() + channel * stride(); }
  const uint8_t* plane(int channel) const { return values_.data() + channel * stride(); }

  uint32_t pixel(int x) const;
  void setPixel(int x, uint32_t colour);
  void fill(uint32_t colour);

  // Pixels of one byte are grey, and those of three are red, green and blue; a fourth is alpha.
  void readBytes(const uint8_t* pixels, int bytesPerPixel);
  void writeRgba(uint8_t* rgba) const;

  void premultiplyInto(uint32_t* pixels, int count);

 private:
  int stride() const { return width_ + kLineSlack; }

  int width_;
  std::vector<uint8_t> values_;
};

inline uint32_t Scanline::pixel(int x) const {
  uint32_t colour = 0;
  for (int channel = 0; channel < kChannelCount; ++channel) {
    colour |= uint32_t{plane(channel)[x]} << (8 * channel);
  }
  return colour;
}

inline void Scanline::setPixel(int x, uint32_t colour) {
  for (int channel = 0; channel < kChannelCount; ++channel) {
    plane(channel)[x] = colour >> (8 * channel);
  }
}

}  // namespace quayside

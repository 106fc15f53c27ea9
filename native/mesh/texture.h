// A picture to sample: premultiplied, and of any size.
//
//   b t t t b | b      t  the picture        A place in it is a pair of 16-bit fractions, which wrap by
//   b t t t b | b      b  a border, if any   themselves. The first column and row are stored again after the
//   ----------+--                            last, so a texel's neighbours are always at the next addresses.
//   b t t t b | b
#pragma once

#include <vector>

#include "raster/image.h"

namespace quayside {

// This leaves five bits of a 16-bit fraction for the place within a texel.
constexpr int kMaxTextureSide = 2048;

// What lies beyond the picture. A border is one texel wide.
enum class TextureEdge { kRepeat, kClamp, kClear, kCount };

class Texture {
 public:
  Texture(const Image& image, TextureEdge edge);

  // With the border.
  int width() const { return width_; }
  int height() const { return height_; }
  int stride() const { return width_ + 1; }
  int border() const { return border_; }
  const uint32_t* texels() const { return texels_.data(); }
  size_t bytes() const { return texels_.size() * sizeof(uint32_t); }

 private:
  int border_;
  int width_;
  int height_;
  std::vector<uint32_t> texels_;
};

}  // namespace quayside

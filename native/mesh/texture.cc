#include "mesh/texture.h"

#include <algorithm>

namespace quayside {

Texture::Texture(const Image& image, TextureEdge edge)
    : border_(edge == TextureEdge::kRepeat ? 0 : 1),
      width_(image.width() + 2 * border_),
      height_(image.height() + 2 * border_),
      texels_(static_cast<size_t>(stride()) * (height_ + 1)) {
  const auto row = [this](int y) { return texels_.data() + y * stride(); };
  Scanline line(image.width());
  for (int y = 0; y < image.height(); ++y) {
    uint32_t* texels = row(y + border_);
    image.decodeRow(y, line);
    line.premultiplyInto(texels + border_, image.width());
    if (edge == TextureEdge::kClamp) {
      texels[0] = texels[1];
      texels[width_ - 1] = texels[width_ - 2];
    }
    texels[width_] = texels[0];
  }
  if (edge == TextureEdge::kClamp) {
    std::copy_n(row(1), stride(), row(0));
    std::copy_n(row(height_ - 2), stride(), row(height_ - 1));
  }
  std::copy_n(row(0), stride(), row(height_));
}

}  // namespace quayside

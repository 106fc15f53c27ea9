// Operations that move pixels, or change each by itself.
#pragma once

#include "raster/image.h"

namespace quayside {

// For pick(): a column or a row of the fill colour.
constexpr int kFilled = -1;

// The image whose pixel (x, y) is pixel (columns[x], rows[y]) of this one. Tiling, cropping, mirroring,
// padding and slicing are each a choice of the two lists.
Image pick(const Image& image, const std::vector<int>& columns, const std::vector<int>& rows, uint32_t fill);

// Rows become columns. With a mirroring, that is a quarter turn.
Image transpose(const Image& image);

// `image` with its alpha multiplied by that of `stencil`, which has the same size.
Image mask(const Image& image, const Image& stencil);

// Passes each channel through its own 256 values of `tables`.
Image lookUp(const Image& image, const uint8_t* tables);

}  // namespace quayside

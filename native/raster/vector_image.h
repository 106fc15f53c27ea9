// Pictures of numbers: each is coloured by where it falls in a palette.
#pragma once

#include "raster/image.h"

namespace quayside {

struct PalettePoint {
  double value;
  uint32_t colour;
};

// `values` has width * height numbers, row by row. The points' values rise. A number between two points
// gets a mix of their colours, one beyond an end gets that end's, and a NaN gets `missing`.
Image colourValues(int width, int height, const double* values, const std::vector<PalettePoint>& palette,
                   uint32_t missing);

struct Quantising {
  int maxColours;
  // The low bits of each channel that are not told apart.
  int droppedBits;
  // A pixel with less alpha than this gets NaN, and the others count as opaque.
  int opaqueFrom;
};

// The way back, by halving the widest range of colours again and again. Returns the colours from dark to
// light, and writes each pixel's index in them.
std::vector<uint32_t> quantise(const Image& image, const Quantising& how, double* values);

}  // namespace quayside

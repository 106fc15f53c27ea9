// Composes a band of scanlines, one at a time, in a line buffer that stays in the first-level cache.
//
//   layers      ....####......######....     spans of the layers above the base
//   covered     ...[================]...     from the leftmost of those layers to the rightmost
//   base        ========================     the topmost layer that hides all below it
//
// The covered part is copied from the base to the line, drawn on, and stored. The rest goes from the base
// straight to the device. Painting whole layers in turn would instead pass every overlapped pixel through
// main memory once for each layer, and would have to read the device's memory, which is often uncached.
#pragma once

#include <vector>

#include "raster/sprite.h"
#include "raster/surface.h"

namespace quayside {

// One entry of a display list.
struct Layer {
  // Null for a rectangle of `colour`.
  Sprite* sprite;
  // Where the sprite's top left corner is.
  int x;
  int y;
  // What may be drawn on. It lies within the sprite.
  Box clip;
  // Premultiplied, with the layer's opacity already in it.
  uint32_t colour;
  uint32_t opacity;
  MergeMode mode;
  // The cover of a canvas that has one. Its spans are the sprite's.
  const Sprite* cover = nullptr;

  // The line is opaque, and there the first two modes are both plain blending.
  bool blends() const { return mode <= MergeMode::kAlphablend; }
};

class BandPainter {
 public:
  BandPainter(const Kernels& kernels, const SurfaceLayout& layout);

  // Allocates what paint() needs, so that it cannot fail on another thread.
  void reserve(size_t layerCount);

  // Layers run from the bottom up. They and `band` are in the panel's coordinates.
  void paint(const std::vector<Layer>& layers, const Box& band, uint8_t* memory);

 private:
  void paintRow(int y, const Box& band, uint8_t* row);
  void paintOverPicture(size_t firstLayer, const uint32_t* picture, int y, const Box& band, uint8_t* row);
  void draw(const Layer& layer, int y);
  void drawMerged(const Layer& layer, int y);
  void drawFiltered(const Layer& layer, int y);
  void drawSolid(int x, uint32_t colour, int count);

  const Kernels& kernels_;
  const SurfaceLayout& layout_;
  std::vector<uint32_t> lineStorage_;
  uint32_t* line_;
  Lookahead lookahead_{};
  // Those that reach the band, clipped to it; and of them, those that cross the current rows.
  std::vector<Layer> inBand_;
  std::vector<const Layer*> inRow_;
};

}  // namespace quayside

#pragma once

#include <deque>
#include <vector>

#include "raster/band_painter.h"
#include "raster/canvas.h"
#include "raster/crew.h"

namespace quayside {

// Draws the damaged parts of a display list on surfaces of one layout.
class Compositor {
 public:
  Compositor(const SurfaceLayout& layout, const Kernels& kernels, int threads);

  const SurfaceLayout& layout() const { return layout_; }

  // These take upright coordinates, which may lie off the screen. Layers go from the bottom up.
  void clear();
  void addSprite(Sprite& sprite, int x, int y, const Box& clip, uint32_t opacity, MergeMode mode);
  void addCanvas(Canvas& canvas, int x, int y, const Box& clip, uint32_t opacity, MergeMode mode);
  void addFill(uint32_t straightColour, const Box& clip, uint32_t opacity, MergeMode mode);
  void addDamage(const Box& box);

  // Where no opaque layer lies, the background is black.
  void draw(uint8_t* memory);

 private:
  SurfaceLayout layout_;
  std::vector<Layer> layers_;
  std::vector<Box> damage_;
  std::deque<BandPainter> painters_;
  Crew crew_;
};

}  // namespace quayside

// Pixels that are drawn afresh for a frame, and that the compositor takes as a sprite without compiling them.
//
// Each row is one blended span, over the part that has been drawn on. A canvas may also have a cover: for
// each channel, how much of what lies below is hidden. The result is then colour + below * (1 - cover), which
// can add to the screen or multiply it, as one alpha cannot.
#pragma once

#include <array>

#include "raster/box.h"
#include "raster/sprite.h"

namespace quayside {

class Canvas {
 public:
  enum Plane { kColour, kCover, kPlaneCount };

  Canvas(int width, int height);

  int width() const { return width_; }
  int height() const { return height_; }
  // In pixels. It leaves room for a kernel to run past the end of each row.
  int stride() const { return strideFor(width_); }

  bool hasCover() const { return hasCover_; }
  // Call this before drawing. A cover that is new is clear.
  void begin(bool withCover);
  uint32_t* row(Plane plane, int y) { return upright_[plane].pixels_.data() + y * stride(); }
  // Says which columns of these rows are drawn on. Threads may do so for different rows.
  void mark(const Box& part);
  // `drawn` holds every part.
  void finish(const Box& drawn);

  // How much of what lies below is hidden, from 0 to 255.
  int alphaAt(int x, int y) const;

  // A plane, turned clockwise. Only what is drawn on is turned, and once for each picture.
  Sprite& sprite(Plane plane, int quarterTurns);

 private:
  static int strideFor(int width);
  static Sprite blank(int width, int height, int quarterTurns);
  static void setSpans(Sprite& sprite, const Box& part);
  void turn(Plane plane, int quarterTurns);

  int width_;
  int height_;
  bool hasCover_ = false;
  Box drawn_{};
  std::array<Sprite, kPlaneCount> upright_;
  std::array<Sprite, kPlaneCount> turned_;
  std::array<bool, kPlaneCount> turnedIsCurrent_{};
};

}  // namespace quayside

// A picture ready to draw: premultiplied, and cut into spans that each need one kernel call.
//
//   rows      [ 0..3 | 3..4 | 3..4 | ... ]          equal rows share their spans
//   spans     [ blend | solid | blend | copy ... ]  what lies between spans is clear, and is skipped
//   pixels    [ those of blend and copy spans, then padding for the kernels' last vector ]
//
// Blending every pixel of a plain bitmap would read the clear and flat areas too, and in a user
// interface they are most of it.
//
// A sprite is stored in the orientation of the surface that last drew it. A rotated screen therefore
// costs one turn of each sprite, and nothing for each frame.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "raster/image.h"

namespace quayside {

enum class SpanKind : uint8_t { kSolid, kCopy, kBlend };

struct Span {
  uint16_t start;
  uint16_t end;
  SpanKind kind;
  // A solid span's colour; for the others, the index of the first pixel.
  uint32_t value;
};

struct SpriteRow {
  uint32_t firstSpan;
  uint16_t spanCount;
  // Every pixel of the row has full alpha, so it hides what lies below.
  bool opaque;
  // Each span starts where the one before it ends.
  bool gapless;
};

class Sprite {
 public:
  explicit Sprite(const Image& image);

  // The size of the picture, whatever its stored orientation.
  int uprightWidth() const { return quarterTurns_ % 2 == 0 ? width_ : height_; }
  int uprightHeight() const { return quarterTurns_ % 2 == 0 ? height_ : width_; }
  size_t bytes() const;

  // At a pixel of the upright picture.
  int alphaAt(int x, int y) const;

  // Stores the picture turned clockwise by this much from upright.
  void orient(int quarterTurns);

  const SpriteRow& row(int y) const { return rows_[y]; }
  const Span* spans(const SpriteRow& row) const { return spans_.data() + row.firstSpan; }
  const uint32_t* pixels(const Span& span) const { return pixels_.data() + span.value; }

 private:
  friend class Canvas;
  friend class SpriteWriter;

  Sprite(int width, int height) : width_(width), height_(height) {}

  void unpack(int y, int left, int right, uint32_t* out) const;

  int width_;
  int height_;
  int quarterTurns_ = 0;
  std::vector<SpriteRow> rows_;
  std::vector<Span> spans_;
  std::vector<uint32_t> pixels_;
};

}  // namespace quayside

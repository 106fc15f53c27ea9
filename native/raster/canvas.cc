#include "raster/canvas.h"

#include "raster/kernels/kernels.h"

namespace quayside {
namespace {

// The side of the squares that are turned in one go: a cache line each way.
constexpr int kTile = 16;

}  // namespace

Canvas::Canvas(int width, int height)
    : width_(width),
      height_(height),
      upright_{blank(width, height, 0), Sprite(0, 0)},
      turned_{Sprite(0, 0), Sprite(0, 0)} {}

int Canvas::strideFor(int width) { return width + kKernelOverrun; }

Sprite Canvas::blank(int width, int height, int quarterTurns) {
  Sprite sprite(width, height);
  sprite.quarterTurns_ = quarterTurns;
  sprite.pixels_.resize(static_cast<size_t>(strideFor(width)) * height);
  sprite.spans_.resize(height);
  sprite.rows_.resize(height);
  return sprite;
}

void Canvas::setSpans(Sprite& sprite, const Box& part) {
  for (int y = part.top; y < part.bottom; ++y) {
    sprite.rows_[y] = {static_cast<uint32_t>(y), !part.empty(), false, true};
    sprite.spans_[y] = {static_cast<uint16_t>(part.left), static_cast<uint16_t>(part.right), SpanKind::kBlend,
                        static_cast<uint32_t>(y * strideFor(sprite.width_) + part.left)};
  }
}

void Canvas::begin(bool withCover) {
  if (withCover && !hasCover_) upright_[kCover] = blank(width_, height_, 0);
  hasCover_ = withCover;
}

void Canvas::mark(const Box& part) {
  setSpans(upright_[kColour], part);
  if (hasCover_) setSpans(upright_[kCover], part);
}

void Canvas::finish(const Box& drawn) {
  drawn_ = drawn;
  turnedIsCurrent_ = {};
}

int Canvas::alphaAt(int x, int y) const {
  if (!hasCover_) return upright_[kColour].alphaAt(x, y);
  const uint32_t cover = upright_[kCover].pixels_[y * stride() + x];
  return std::min({redOf(cover), greenOf(cover), blueOf(cover)});
}

Sprite& Canvas::sprite(Plane plane, int quarterTurns) {
  if (quarterTurns == 0) return upright_[plane];
  if (!turnedIsCurrent_[plane] || turned_[plane].quarterTurns_ != quarterTurns) turn(plane, quarterTurns);
  turnedIsCurrent_[plane] = true;
  return turned_[plane];
}

void Canvas::turn(Plane plane, int quarterTurns) {
  Sprite& turned = turned_[plane];
  if (turned.quarterTurns_ != quarterTurns) {
    const Box whole = Box{0, 0, width_, height_}.turned(quarterTurns, width_, height_);
    turned = blank(whole.width(), whole.height(), quarterTurns);
  }
  setSpans(turned, {0, 0, 0, turned.height_});
  if (drawn_.empty()) return;
  setSpans(turned, drawn_.turned(quarterTurns, width_, height_));

  const auto indexOf = [&](int x, int y) {
    const Box pixel = Box{x, y, x + 1, y + 1}.turned(quarterTurns, width_, height_);
    return pixel.top * strideFor(turned.width_) + pixel.left;
  };
  const int across = indexOf(1, 0) - indexOf(0, 0);
  for (int left = drawn_.left; left < drawn_.right; left += kTile) {
    const int count = std::min(kTile, drawn_.right - left);
    for (int y = drawn_.top; y < drawn_.bottom; ++y) {
      const uint32_t* from = row(plane, y) + left;
      uint32_t* to = turned.pixels_.data() + indexOf(left, y);
      for (int x = 0; x < count; ++x) {
        to[x * across] = from[x];
      }
    }
  }
}

}  // namespace quayside

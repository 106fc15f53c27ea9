#include "raster/sprite.h"

#include <algorithm>

#include "raster/box.h"
#include "raster/pixel.h"
#include "raster/sprite_writer.h"

namespace quayside {
namespace {

// Columns that are unpacked together for a quarter turn: one cache line of each row.
constexpr int kStripWidth = 16;

Sprite compile(const Image& image) {
  const int width = image.width();
  SpriteWriter writer(width, image.height());
  Scanline line(width);
  std::vector<uint32_t> pixels(width);
  for (int y = 0; y < image.height(); ++y) {
    if (y > 0 && image.sameRows(y, y - 1)) {
      writer.repeatRow();
      continue;
    }
    image.decodeRow(y, line);
    line.premultiplyInto(pixels.data(), width);
    writer.append(pixels.data());
  }
  return writer.finish();
}

}  // namespace

Sprite::Sprite(const Image& image) : Sprite(compile(image)) {}

size_t Sprite::bytes() const {
  return rows_.size() * sizeof(SpriteRow) + spans_.size() * sizeof(Span) + pixels_.size() * sizeof(uint32_t);
}

void Sprite::unpack(int y, int left, int right, uint32_t* out) const {
  std::fill(out, out + (right - left), 0);
  const Span* const first = spans(rows_[y]);
  for (const Span* span = first; span != first + rows_[y].spanCount && span->start < right; ++span) {
    const int start = std::max<int>(span->start, left);
    const int end = std::min<int>(span->end, right);
    if (start >= end) continue;
    if (span->kind == SpanKind::kSolid) {
      std::fill_n(out + (start - left), end - start, span->value);
    } else {
      std::copy_n(pixels(*span) + (start - span->start), end - start, out + (start - left));
    }
  }
}

int Sprite::alphaAt(int x, int y) const {
  const Box stored = Box{x, y, x + 1, y + 1}.turned(quarterTurns_, uprightWidth(), uprightHeight());
  uint32_t pixel = 0;
  unpack(stored.top, stored.left, stored.right, &pixel);
  return alphaOf(pixel);
}

void Sprite::orient(int quarterTurns) {
  const int turns = (quarterTurns - quarterTurns_) & 3;
  if (turns == 0) return;

  const bool sideways = turns != 2;
  SpriteWriter writer(sideways ? height_ : width_, sideways ? width_ : height_);
  std::vector<uint32_t> line(sideways ? height_ : width_);
  if (sideways) {
    // Clockwise, columns become rows from the left, each read upwards; anticlockwise, the reverse of both.
    const bool clockwise = turns == 1;
    std::vector<uint32_t> strip(static_cast<size_t>(height_) * kStripWidth);
    for (int done = 0; done < width_; done += kStripWidth) {
      const int columns = std::min(kStripWidth, width_ - done);
      const int left = clockwise ? done : width_ - done - columns;
      for (int y = 0; y < height_; ++y) {
        unpack(clockwise ? height_ - 1 - y : y, left, left + columns, &strip[y * kStripWidth]);
      }
      for (int step = 0; step < columns; ++step) {
        const int column = clockwise ? step : columns - 1 - step;
        for (int y = 0; y < height_; ++y) {
          line[y] = strip[y * kStripWidth + column];
        }
        writer.append(line.data());
      }
    }
  } else {
    for (int y = height_ - 1; y >= 0; --y) {
      unpack(y, 0, width_, line.data());
      std::reverse(line.begin(), line.end());
      writer.append(line.data());
    }
  }
  *this = writer.finish();
  quarterTurns_ = quarterTurns;
}

}  // namespace quayside

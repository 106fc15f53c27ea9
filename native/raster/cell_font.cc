#include "raster/cell_font.h"

#include <algorithm>

#include "raster/pixel.h"
#include "raster/sprite_writer.h"

namespace quayside {

CellFont::CellFont(int width, int height) : width_(width), height_(height), masks_(area()) {}

void CellFont::add(const Image& image) {
  const size_t first = masks_.size();
  const int cells = image.width() / width_;
  masks_.resize(first + cells * area());
  Scanline line(image.width());
  for (int y = 0; y < height_; ++y) {
    image.decodeRow(y, line);
    for (int cell = 0; cell < cells; ++cell) {
      std::copy_n(line.plane(kAlpha) + cell * width_, width_, &masks_[first + cell * area() + y * width_]);
    }
  }
}

Sprite CellFont::compile(const std::vector<Cell>& cells) const {
  std::vector<Cell> premultiplied = cells;
  for (Cell& cell : premultiplied) {
    cell.ink = premultiply(cell.ink);
    cell.ground = premultiply(cell.ground);
  }
  std::vector<uint32_t> pixels(cells.size() * width_);
  SpriteWriter writer(static_cast<int>(pixels.size()), height_);
  for (int y = 0; y < height_; ++y) {
    uint32_t* out = pixels.data();
    for (const Cell& cell : premultiplied) {
      const uint8_t* letter = maskRow(cell.letter, y);
      const uint8_t* marks = maskRow(cell.marks, y);
      for (int x = 0; x < width_; ++x) {
        const uint32_t coverage = std::max(letter[x], marks[x]);
        out[x] = coverage == 0 ? cell.ground : over(fade(cell.ink, coverage), cell.ground);
      }
      out += width_;
    }
    writer.append(pixels.data());
  }
  return writer.finish();
}

}  // namespace quayside

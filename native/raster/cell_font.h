// The glyphs of a terminal: coverage masks that are all one cell in size.
//
// A row of cells is compiled into one sprite. Blank cells then cost nothing to draw, and a row that scrolls
// is only drawn at another place. A bitmap of the whole terminal would be copied for each scrolled line.
#pragma once

#include <vector>

#include "raster/sprite.h"

namespace quayside {

// Colours are straight. A cell has two glyphs, since an underline or a cursor lies over any letter.
struct Cell {
  uint32_t letter;
  uint32_t marks;
  uint32_t ink;
  uint32_t ground;
};

class CellFont {
 public:
  // Glyph 0 is blank.
  CellFont(int width, int height);

  int width() const { return width_; }
  int height() const { return height_; }
  size_t count() const { return masks_.size() / area(); }
  size_t bytes() const { return masks_.size(); }

  // Takes the alpha of an image that is one cell high, and adds a glyph for each cell of its width.
  void add(const Image& image);

  // Every glyph must be below count().
  Sprite compile(const std::vector<Cell>& cells) const;

 private:
  size_t area() const { return static_cast<size_t>(width_) * height_; }
  const uint8_t* maskRow(uint32_t glyph, int y) const { return masks_.data() + glyph * area() + y * width_; }

  int width_;
  int height_;
  std::vector<uint8_t> masks_;
};

}  // namespace quayside

#include "binding/call.h"
#include "raster/cell_font.h"
#include "raster/pixel.h"

namespace quayside {
namespace {

enum CellField { kLetter, kMarks, kInk, kGround, kCellFields };

// With the largest cell, the masks then still fit the size_t of a 32-bit machine.
constexpr size_t kMaxFontBytes = size_t{1} << 28;

Napi::Value createCellFont(Call& call) {
  const int width = call.side("the width");
  const int height = call.side("the height");
  return call.keep(CellFont(width, height));
}

Napi::Value addCellGlyphs(Call& call) {
  const int handle = call.integer("the font", 1, INT32_MAX);
  CellFont& font = call.resource<CellFont>("the font", handle);
  const Image& image = call.resource<Image>("the image");
  call.require(image.height() == font.height() && image.width() % font.width() == 0,
               "the image must be one cell high, and whole cells wide");
  call.require(font.bytes() < kMaxFontBytes, "the font is full");
  const size_t first = font.count();
  font.add(image);
  call.resources().reweigh(call.env(), handle, font.bytes());
  return call.number(first);
}

Napi::Value compileCells(Call& call) {
  const CellFont& font = call.resource<CellFont>("the font");
  const Napi::Int32Array fields = call.integers("the cells");
  const int most = std::min<size_t>(fields.ElementLength() / kCellFields, kMaxSide / font.width());
  std::vector<Cell> cells(call.integer("the cell count", 1, most));
  const int32_t* next = fields.Data();
  for (Cell& cell : cells) {
    cell.letter = next[kLetter];
    cell.marks = next[kMarks];
    cell.ink = next[kInk];
    cell.ground = next[kGround];
    call.require(std::max(cell.letter, cell.marks) < font.count(), "a cell's glyph is not in the font");
    next += kCellFields;
  }
  return call.keep(font.compile(cells));
}

}  // namespace

void defineCells(Napi::Object exports) {
  define(exports, "createCellFont", createCellFont);
  define(exports, "addCellGlyphs", addCellGlyphs);
  define(exports, "compileCells", compileCells);
}

}  // namespace quayside

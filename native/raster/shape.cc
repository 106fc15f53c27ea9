#include "raster/shape.h"

#include <stdexcept>

namespace quayside {
namespace {

// More than a 1080p chequerboard of single pixels needs. They take 16 MiB here, and more as objects.
constexpr size_t kMaxBoxes = size_t{1} << 20;

}  // namespace

std::vector<Box> boxesAbove(const Image& image, int channel, int threshold) {
  const auto inside = [threshold](uint8_t value) { return value > threshold; };
  std::vector<Box> boxes;
  // For each column, the last box that started there.
  std::vector<int> latest(image.width(), -1);
  Scanline buffer(image.width());
  for (int y = 0; y < image.height(); ++y) {
    const uint8_t* const line = image.line(channel, y, buffer);
    const uint8_t* const end = line + image.width();
    for (const uint8_t* start = std::find_if(line, end, inside); start != end;) {
      const int left = start - line;
      const int right = std::find_if_not(start, end, inside) - line;
      const int above = latest[left];
      if (above >= 0 && boxes[above].bottom == y && boxes[above].right == right) {
        ++boxes[above].bottom;
      } else {
        if (boxes.size() == kMaxBoxes) throw std::length_error("the shape has over 1,048,576 rectangles");
        latest[left] = boxes.size();
        boxes.push_back({left, y, right, y + 1});
      }
      start = std::find_if(line + right, end, inside);
    }
  }
  return boxes;
}

}  // namespace quayside

#include "raster/gradient.h"

#include <algorithm>
#include <cstring>

#include "raster/kernels/kernels.h"

namespace quayside {
namespace {

// As the ramp kernel takes them.
constexpr int kFractionBits = 22;
// Offsets along a row have this many bits more than those of stops, so that their steps add up truly.
constexpr int kOffsetBits = 16;
constexpr int64_t kWholeWay = int64_t{kGradientEnd} << kOffsetBits;

// The offset of a row's first pixel, and from each pixel to the next.
struct Course {
  int64_t start;
  int64_t step;
};

Course courseOf(GradientDirection direction, int y, int width, int height) {
  // Rounded up, so that the last pixel reaches the end.
  const int64_t across = width > 1 ? (kWholeWay + width - 2) / (width - 1) : 0;
  const int64_t down = height > 1 ? y * kWholeWay / (height - 1) : 0;
  switch (direction) {
    case GradientDirection::kRight:
      return {0, across};
    case GradientDirection::kDown:
      return {down, 0};
    case GradientDirection::kDownRight:
      return {down / 2, (across + 1) / 2};
    default:
      return {(kWholeWay - down) / 2, (across + 1) / 2};
  }
}

// How many pixels of the row lie before a stop.
int pixelsBefore(const GradientStop& stop, Course course, int width) {
  const int64_t distance = (int64_t{stop.offset} << kOffsetBits) - course.start;
  if (distance <= 0) return 0;
  return course.step == 0 ? width : std::min<int64_t>((distance + course.step - 1) / course.step, width);
}

void drawLine(uint8_t* values, int width, int channel, Course course,
              const std::vector<GradientStop>& stops) {
  const auto valueOf = [channel](const GradientStop& stop) -> int {
    return (stop.colour >> (8 * channel)) & 0xff;
  };
  int x = pixelsBefore(stops.front(), course, width);
  std::memset(values, valueOf(stops.front()), x);
  for (size_t next = 1; next < stops.size(); ++next) {
    const GradientStop& from = stops[next - 1];
    const GradientStop& to = stops[next];
    const int end = pixelsBefore(to, course, width);
    if (end == x) continue;
    const int64_t rise = (valueOf(to) - valueOf(from)) * (int64_t{1} << (kFractionBits - kOffsetBits));
    const int length = to.offset - from.offset;
    const int64_t along = course.start + x * course.step - (int64_t{from.offset} << kOffsetBits);
    const int64_t start =
        (valueOf(from) << kFractionBits) + (1 << (kFractionBits - 1)) + rise * along / length;
    const int64_t step = end - x > 1 ? rise * course.step / length : 0;
    imageKernels().ramp(values + x, start, step, end - x);
    x = end;
  }
  std::memset(values + x, valueOf(stops.back()), width - x);
}

}  // namespace

Image gradient(int width, int height, GradientDirection direction, const std::vector<GradientStop>& stops) {
  ImageWriter writer(width, height);
  std::vector<uint8_t> values(width);
  for (int channel = 0; channel < kChannelCount; ++channel) {
    const auto differ = [channel](const GradientStop& a, const GradientStop& b) {
      return ((a.colour ^ b.colour) >> (8 * channel) & 0xff) != 0;
    };
    const bool varies = std::adjacent_find(stops.begin(), stops.end(), differ) != stops.end();
    for (int y = 0; y < height; ++y) {
      if (y > 0 && (direction == GradientDirection::kRight || !varies)) {
        writer.repeat(channel, y);
        continue;
      }
      const Course course = courseOf(direction, y, width, height);
      drawLine(values.data(), course.step == 0 ? 1 : width, channel, course, stops);
      if (course.step == 0) std::memset(values.data(), values[0], width);
      writer.write(channel, y, values.data());
    }
  }
  return writer.finish();
}

}  // namespace quayside

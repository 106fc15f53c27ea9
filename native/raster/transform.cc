#include "raster/transform.h"

#include <algorithm>
#include <cstring>

namespace quayside {
namespace {

// Lines that are transposed together, so that each write fills a good part of a cache line.
constexpr int kTransposedLines = 32;

// Columns of the result that come from neighbouring columns of the source: `step` is 1, -1 or 0.
struct Stretch {
  int source;
  int step;
  int length;
};

std::vector<Stretch> stretchesOf(const std::vector<int>& columns) {
  std::vector<Stretch> stretches;
  for (size_t x = 0; x < columns.size(); ++x) {
    const int step = x == 0 ? 0 : columns[x] - columns[x - 1];
    const bool adjoins =
        x > 0 && std::abs(step) <= 1 && (columns[x] == kFilled) == (columns[x - 1] == kFilled);
    if (adjoins && (stretches.back().length == 1 || stretches.back().step == step)) {
      stretches.back().step = step;
      ++stretches.back().length;
    } else {
      stretches.push_back({columns[x], 0, 1});
    }
  }
  return stretches;
}

void pickLine(uint8_t* out, const uint8_t* values, const std::vector<Stretch>& stretches, uint8_t fill) {
  for (const auto [source, step, length] : stretches) {
    if (step == 0) {
      std::memset(out, source == kFilled ? fill : values[source], length);
    } else if (step == 1) {
      std::memcpy(out, values + source, length);
    } else {
      std::reverse_copy(values + source + 1 - length, values + source + 1, out);
    }
    out += length;
  }
}

}  // namespace

Image pick(const Image& image, const std::vector<int>& columns, const std::vector<int>& rows, uint32_t fill) {
  ImageWriter writer(image.blank(columns.size(), rows.size()));
  const std::vector<Stretch> stretches = stretchesOf(columns);
  const std::vector<Stretch> allFilled{{kFilled, 0, writer.width()}};
  Scanline buffer(image.width());
  std::vector<uint8_t> values(columns.size());
  for (int channel = 0; channel < kChannelCount; ++channel) {
    const auto same = [&](int a, int b) {
      return a == b ||
             (a != kFilled && b != kFilled && image.encoded(channel, a) == image.encoded(channel, b));
    };
    for (int y = 0; y < writer.height(); ++y) {
      if (y > 0 && same(rows[y], rows[y - 1])) {
        writer.repeat(channel, y);
        continue;
      }
      const uint8_t* line = image.line(channel, std::max(rows[y], 0), buffer);
      pickLine(values.data(), line, rows[y] == kFilled ? allFilled : stretches, fill >> (8 * channel));
      writer.write(channel, y, values.data());
    }
  }
  return writer.finish();
}

Image transpose(const Image& image) {
  const size_t width = image.width();
  const size_t height = image.height();
  ImageWriter writer(image.blank(height, width));
  Scanline buffer(width);
  std::vector<uint8_t> strip(width * kTransposedLines);
  std::vector<uint8_t> plane;
  for (int channel = 0; channel < kChannelCount; ++channel) {
    if (const auto value = image.uniformValue(channel)) {
      writer.fill(channel, *value);
      continue;
    }
    plane.resize(width * height);
    for (size_t top = 0; top < height; top += kTransposedLines) {
      const size_t count = std::min<size_t>(kTransposedLines, height - top);
      for (size_t row = 0; row < count; ++row) {
        std::memcpy(&strip[row * width], image.line(channel, top + row, buffer), width);
      }
      for (size_t x = 0; x < width; ++x) {
        uint8_t* __restrict column = &plane[x * height + top];
        for (size_t row = 0; row < count; ++row) {
          column[row] = strip[row * width + x];
        }
      }
    }
    for (size_t x = 0; x < width; ++x) {
      writer.write(channel, x, &plane[x * height]);
    }
  }
  return writer.finish();
}

Image mask(const Image& image, const Image& stencil) {
  const int width = image.width();
  ImageWriter writer(image.blank(width, image.height()));
  Scanline buffer(width);
  Scanline stencilBuffer(width);
  std::vector<uint8_t> values(width);
  for (int y = 0; y < image.height(); ++y) {
    const uint8_t* alpha = image.line(kAlpha, y, buffer);
    const uint8_t* coverage = stencil.line(kAlpha, y, stencilBuffer);
    std::transform(alpha, alpha + width, coverage, values.begin(), multiply255);
    writer.write(kAlpha, y, values.data());
  }
  Image masked = image;
  masked.copyLines(kAlpha, 0, writer.finish(), kAlpha, 0, image.height());
  return masked;
}

Image lookUp(const Image& image, const uint8_t* tables) {
  const int width = image.width();
  ImageWriter writer(image.blank(width, image.height()));
  Scanline buffer(width);
  std::vector<uint8_t> values(width);
  for (int channel = 0; channel < kChannelCount; ++channel) {
    const uint8_t* table = tables + 256 * channel;
    if (std::equal(table + 1, table + 256, table)) {
      writer.fill(channel, table[0]);
      continue;
    }
    for (int y = 0; y < image.height(); ++y) {
      const uint8_t* line = image.line(channel, y, buffer);
      std::transform(line, line + width, values.begin(), [table](uint8_t value) { return table[value]; });
      writer.write(channel, y, values.data());
    }
  }
  return writer.finish();
}

}  // namespace quayside

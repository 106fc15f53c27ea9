#include "raster/vector_image.h"

#include <algorithm>
#include <cmath>
#include <queue>

namespace quayside {
namespace {

uint32_t colourOf(double value, const std::vector<PalettePoint>& palette) {
  const auto isBefore = [](double number, const PalettePoint& point) { return number < point.value; };
  const auto next = std::upper_bound(palette.begin(), palette.end(), value, isBefore);
  if (next == palette.begin()) return next->colour;
  const PalettePoint& from = *(next - 1);
  if (next == palette.end()) return from.colour;
  const auto share = static_cast<uint32_t>((value - from.value) / (next->value - from.value) * 65536);
  uint32_t colour = 0;
  for (int shift = 0; shift < 32; shift += 8) {
    const uint32_t mixed =
        (from.colour >> shift & 0xff) * (65536 - share) + (next->colour >> shift & 0xff) * share;
    colour |= (mixed + 32768) >> 16 << shift;
  }
  return colour;
}

struct Sample {
  uint32_t colour;
  uint32_t position;
};

// Samples that will share a colour, and the channel in which they differ most.
struct Group {
  Sample* begin;
  Sample* end;
  int shift = 0;
  uint32_t low = 0;
  uint32_t range = 0;

  Group(Sample* first, Sample* last, uint32_t keptBits) : begin(first), end(last) {
    for (int candidate = 0; candidate < 24; candidate += 8) {
      uint32_t least = 255;
      uint32_t most = 0;
      for (const Sample* sample = begin; sample != end; ++sample) {
        least = std::min(least, sample->colour >> candidate & keptBits);
        most = std::max(most, sample->colour >> candidate & keptBits);
      }
      if (most - least <= range) continue;
      shift = candidate;
      low = least;
      range = most - least;
    }
  }

  // The one with most to gain is cut first.
  bool operator<(const Group& other) const { return gain() < other.gain(); }
  uint64_t gain() const { return uint64_t{range} * range * (end - begin); }

  uint32_t meanColour() const {
    const uint64_t count = std::max<ptrdiff_t>(end - begin, 1);
    uint32_t colour = kOpaqueBlack;
    for (int channel = 0; channel < 24; channel += 8) {
      uint64_t sum = count / 2;
      for (const Sample* sample = begin; sample != end; ++sample) {
        sum += sample->colour >> channel & 0xff;
      }
      colour |= sum / count << channel;
    }
    return colour;
  }
};

uint32_t lightnessOf(uint32_t colour) { return 2 * redOf(colour) + 5 * greenOf(colour) + blueOf(colour); }

}  // namespace

Image colourValues(int width, int height, const double* values, const std::vector<PalettePoint>& palette,
                   uint32_t missing) {
  ImageWriter writer(width, height);
  Scanline line(width);
  for (int y = 0; y < height; ++y, values += width) {
    for (int x = 0; x < width; ++x) {
      line.setPixel(x, std::isnan(values[x]) ? missing : colourOf(values[x], palette));
    }
    writer.write(y, line);
  }
  return writer.finish();
}

std::vector<uint32_t> quantise(const Image& image, const Quantising& how, double* values) {
  std::vector<Sample> samples;
  Scanline line(image.width());
  uint32_t position = 0;
  for (int y = 0; y < image.height(); ++y) {
    image.decodeRow(y, line);
    for (int x = 0; x < image.width(); ++x, ++position) {
      values[position] = NAN;
      if (line.plane(kAlpha)[x] >= how.opaqueFrom) samples.push_back({line.pixel(x), position});
    }
  }
  if (samples.empty()) return {};

  const uint32_t keptBits = 0xff & (0xff << how.droppedBits);
  std::priority_queue<Group> groups;
  groups.emplace(samples.data(), samples.data() + samples.size(), keptBits);
  while (static_cast<int>(groups.size()) < how.maxColours && groups.top().range > 0) {
    const Group group = groups.top();
    groups.pop();
    Sample* middle = std::partition(group.begin, group.end, [&](const Sample& sample) {
      return (sample.colour >> group.shift & keptBits) <= group.low + group.range / 2;
    });
    groups.emplace(group.begin, middle, keptBits);
    groups.emplace(middle, group.end, keptBits);
  }

  std::vector<std::pair<uint32_t, Group>> ordered;
  for (; !groups.empty(); groups.pop()) {
    ordered.emplace_back(groups.top().meanColour(), groups.top());
  }
  std::sort(ordered.begin(), ordered.end(), [](const auto& a, const auto& b) {
    return std::pair(lightnessOf(a.first), a.first) < std::pair(lightnessOf(b.first), b.first);
  });
  std::vector<uint32_t> colours;
  for (const auto& [colour, group] : ordered) {
    for (const Sample* sample = group.begin; sample != group.end; ++sample) {
      values[sample->position] = colours.size();
    }
    colours.push_back(colour);
  }
  return colours;
}

}  // namespace quayside

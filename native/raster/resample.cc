#include "raster/resample.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "raster/kernels/kernels.h"

namespace quayside {
namespace {

// These bound the lines that are held at once, and keep weights well above their last bit. Beyond them,
// scaling goes in stages, and a blur is done on a smaller copy.
constexpr int kMaxReduction = 32;
constexpr double kMaxDirectRadius = 24;

int padded(int length) { return (length + kSampleBlock - 1) / kSampleBlock * kSampleBlock; }

// The source pixels that make one pixel of the result: the first of them, and their weights in any unit.
struct Mix {
  int first = 0;
  std::vector<double> weights;
};

// The taps of every pixel along one side of the result. The last tap may lie just past the source, with no
// weight.
class Filter {
 public:
  // fill(index, mix) gives each pixel's mix, which has at most `widest` weights.
  template <typename Fill>
  Filter(int length, int widest, Fill fill)
      : widest_((widest + 1) & ~1), weights_(static_cast<size_t>(length) * widest_) {
    Mix mix;
    for (int index = 0; index < length; ++index) {
      mix.weights.clear();
      fill(index, mix);
      // Rounding the running total, not each weight, makes them add up exactly.
      std::partial_sum(mix.weights.begin(), mix.weights.end(), mix.weights.begin());
      const int count = mix.weights.size();
      int16_t* weights = &weights_[static_cast<size_t>(index) * widest_];
      for (int tap = 0, given = 0; tap < count; given += weights[tap++]) {
        weights[tap] = std::lround(mix.weights[tap] / mix.weights.back() * (1 << kWeightBits)) - given;
      }
      taps_.push_back({mix.first, (count + 1) & ~1, weights});
    }
  }
  Filter(const Filter&) = delete;
  Filter& operator=(const Filter&) = delete;

  int length() const { return taps_.size(); }
  int widest() const { return widest_; }
  const Taps* taps() const { return taps_.data(); }

 private:
  int widest_;
  std::vector<int16_t> weights_;
  std::vector<Taps> taps_;
};

// `shape` gives the weight at a distance from 0 to 1, as a share of `reach`.
template <typename Shape>
Filter shapedFilter(int sourceLength, int length, double reach, Shape shape) {
  const double ratio = static_cast<double>(sourceLength) / length;
  const int widest = 2 * static_cast<int>(std::ceil(reach));
  return {length, widest, [=](int index, Mix& mix) {
            const double centre = (index + 0.5) * ratio - 0.5;
            mix.first = std::max(0, static_cast<int>(std::floor(centre - reach)) + 1);
            const int end =
                std::min({sourceLength, static_cast<int>(std::ceil(centre + reach)), mix.first + widest});
            for (int source = mix.first; source < end; ++source) {
              mix.weights.push_back(shape(std::abs(source - centre) / reach));
            }
          }};
}

Filter triangleFilter(int sourceLength, int length) {
  const double reach = std::max(static_cast<double>(sourceLength) / length, 1.0);
  return shapedFilter(sourceLength, length, reach, [](double distance) { return 1 - distance; });
}

int divideUp(int dividend, int divisor) { return (dividend + divisor - 1) / divisor; }

Filter crispFilter(int sourceLength, int length) {
  if (length <= sourceLength) {
    return {length, divideUp(sourceLength, length), [=](int index, Mix& mix) {
              mix.first = divideUp(index * sourceLength, length);
              mix.weights.assign(divideUp((index + 1) * sourceLength, length) - mix.first, 1);
            }};
  }
  return {length, 2, [=](int index, Mix& mix) {
            const auto placeOf = [=](int source) {
              return divideUp(source * (length - 1), sourceLength - 1);
            };
            mix.first = index * (sourceLength - 1) / (length - 1);
            mix.weights = {1};
            if (mix.first == sourceLength - 1) return;
            mix.weights = {1.0 * (placeOf(mix.first + 1) - index), 1.0 * (index - placeOf(mix.first))};
          }};
}

Filter gaussianFilter(int length, double radius) {
  const double reach = std::ceil(radius) + 0.5;
  const double deviations = radius > 0.01 ? 3 * reach / radius : 0;
  // (1 - x/64)^64 stands for exp(-x): it is as smooth, and the same to the last bit on every processor.
  return shapedFilter(length, length, reach, [deviations](double distance) {
    double weight = std::max(0.0, 1 - distance * deviations * distance * deviations / 128);
    for (int squaring = 0; squaring < 6; ++squaring) {
      weight *= weight;
    }
    return weight;
  });
}

// The lines of one channel as samples. Each is made once, and the latest are kept.
class SampleLines {
 public:
  SampleLines(const Image& image, int channel, bool weighted, int kept)
      : image_(image),
        channel_(channel),
        weighted_(weighted),
        stride_(padded(image.width())),
        samples_(static_cast<size_t>(stride_) * kept),
        rows_(kept, -1) {}

  const int16_t* at(int y, Scanline& buffer) {
    y = std::min(y, image_.height() - 1);
    const size_t slot = y % rows_.size();
    int16_t* samples = &samples_[slot * stride_];
    if (rows_[slot] != y) {
      rows_[slot] = y;
      const uint8_t* alpha = weighted_ ? image_.line(kAlpha, y, buffer) : nullptr;
      imageKernels().toSamples(samples, image_.line(channel_, y, buffer), alpha, image_.width());
    }
    return samples;
  }

 private:
  const Image& image_;
  int channel_;
  bool weighted_;
  int stride_;
  std::vector<int16_t> samples_;
  std::vector<int> rows_;
};

class Resampler {
 public:
  Resampler(const Image& image, const Filter& across, const Filter& down)
      : across_(across),
        down_(down),
        sourceStride_(padded(image.width() + 1)),
        stride_(padded(across.length())),
        sourceWidth_(image.width()),
        buffer_(image.width()),
        rows_(down.widest()),
        strip_(kSampleBlock * sourceStride_),
        columns_(strip_.size()),
        weighed_(kSampleBlock * stride_) {}

  int stride() const { return stride_; }

  // Writes `count` lines from `top`, up to a block of them, `stride()` apart.
  void strip(SampleLines& lines, int top, int count, int16_t* out) {
    const PlaneKernels& kernels = imageKernels();
    for (int row = 0; row < count; ++row) {
      const Taps& taps = down_.taps()[top + row];
      for (int tap = 0; tap < taps.count; ++tap) {
        rows_[tap] = lines.at(taps.first + tap, buffer_);
      }
      kernels.weighRows(&strip_[row * sourceStride_], rows_.data(), taps, sourceWidth_);
    }
    kernels.transpose(columns_.data(), kSampleBlock, strip_.data(), sourceStride_, kSampleBlock,
                      sourceStride_);
    kernels.weighBlocks(weighed_.data(), columns_.data(), across_.taps(), across_.length());
    kernels.transpose(out, stride_, weighed_.data(), kSampleBlock, stride_, kSampleBlock);
  }

 private:
  const Filter& across_;
  const Filter& down_;
  int sourceStride_;
  int stride_;
  int sourceWidth_;
  Scanline buffer_;
  std::vector<const int16_t*> rows_;
  std::vector<int16_t> strip_;
  std::vector<int16_t> columns_;
  std::vector<int16_t> weighed_;
};

Image resample(const Image& image, const Filter& across, const Filter& down) {
  const int width = across.length();
  ImageWriter writer(image.blank(width, down.length()));
  const bool alphaVaries = !image.uniformValue(kAlpha);
  // Alpha comes first, since the colours are divided by it.
  std::vector<std::pair<int, SampleLines>> varying;
  for (int channel = kAlpha; channel >= 0; --channel) {
    if (const auto value = image.uniformValue(channel)) {
      writer.fill(channel, *value);
    } else {
      varying.emplace_back(channel,
                           SampleLines(image, channel, alphaVaries && channel != kAlpha, down.widest()));
    }
  }

  const PlaneKernels& kernels = imageKernels();
  Resampler resampler(image, across, down);
  std::vector<int16_t> samples(kSampleBlock * resampler.stride());
  std::vector<uint32_t> inverses(alphaVaries ? samples.size() : 0);
  std::vector<uint8_t> values(width);
  for (int top = 0; top < down.length(); top += kSampleBlock) {
    const int count = std::min(kSampleBlock, down.length() - top);
    for (auto& [channel, lines] : varying) {
      resampler.strip(lines, top, count, samples.data());
      if (channel == kAlpha && varying.size() > 1)
        kernels.invertAlpha(inverses.data(), samples.data(), samples.size());
      for (int row = 0; row < count; ++row) {
        const int start = row * resampler.stride();
        if (alphaVaries && channel != kAlpha) {
          kernels.unweigh(values.data(), &samples[start], &inverses[start], width);
        } else {
          kernels.fromSamples(values.data(), &samples[start], width);
        }
        writer.write(channel, top + row, values.data());
      }
    }
  }
  return writer.finish();
}

}  // namespace

Image scale(const Image& image, int width, int height, Scaling scaling) {
  if (width == image.width() && height == image.height()) return image;
  const int nextWidth = std::max(width, divideUp(image.width(), kMaxReduction));
  const int nextHeight = std::max(height, divideUp(image.height(), kMaxReduction));
  const auto filterFor = scaling == Scaling::kCrisp ? crispFilter : triangleFilter;
  const Filter across = filterFor(image.width(), nextWidth);
  const Filter down = filterFor(image.height(), nextHeight);
  return scale(resample(image, across, down), width, height, scaling);
}

Image blur(const Image& image, double radiusX, double radiusY) {
  const auto reduced = [](int length, double radius) {
    return radius <= kMaxDirectRadius ? length
                                      : static_cast<int>(std::ceil(length * kMaxDirectRadius / radius));
  };
  const Image small = scale(image, reduced(image.width(), radiusX), reduced(image.height(), radiusY));
  const Filter across = gaussianFilter(small.width(), radiusX * small.width() / image.width());
  const Filter down = gaussianFilter(small.height(), radiusY * small.height() / image.height());
  return scale(resample(small, across, down), image.width(), image.height());
}

}  // namespace quayside

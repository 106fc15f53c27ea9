// How values run across one triangle. Each kind is told of every row and span in turn, and gives the varyings
// of a vector of pixels. What it gives for a pixel does not depend on the band, or on the vector's width.
#pragma once

#include <array>

#include "mesh/kernels/lanes.h"
#include "mesh/kernels/mesh_kernels.h"

namespace quayside {

// A sum with this has exactly 32 bits after its point, so no conversion is needed.
constexpr double kFixedOffset = 3 << 19;
constexpr uint64_t kBitsOfFixedOffset = 0x4138000000000000;

// In 32.32 fixed point, for a value within 2^19. The low half is its fraction, which wraps as a texture does.
[[gnu::always_inline]] inline uint64_t toFixed(double value) {
  const double sum = value + kFixedOffset;
  uint64_t bits;
  std::memcpy(&bits, &sum, sizeof bits);
  return bits - kBitsOfFixedOffset;
}

// The two numbers of a varying, which are set up side by side.
using Pair = double __attribute__((vector_size(16)));
using FixedPair = uint64_t __attribute__((vector_size(16)));

[[gnu::always_inline]] inline FixedPair toFixed(Pair values) {
  return FixedPair(values + kFixedOffset) - kBitsOfFixedOffset;
}

// A value at each of a triangle's corners.
template <typename Value>
using AtCorners = std::array<Value, 3>;

// A value at a triangle's anchor, a pixel beside its top corner, and its change for each pixel from there.
template <typename Value>
struct Slope {
  Value start;
  Value across;
  Value down;
};

// A triangle's corners on the canvas, in subpixels. It has an area.
struct Outline {
  [[gnu::always_inline]] Outline(const Corner* const* corners, int sampleX, int sampleY) {
    for (int index = 0; index < 3; ++index) {
      x[index] = corners[index]->x - sampleX;
      y[index] = corners[index]->y - sampleY;
    }
    anchorX = pixelFrom(x[0]);
    anchorY = pixelFrom(y[0]);
    const double x1 = x[1] - x[0];
    const double y1 = y[1] - y[0];
    const double x2 = x[2] - x[0];
    const double y2 = y[2] - y[0];
    const double scale = kSubpixels / (x1 * y2 - x2 * y1);
    const double toAnchorX = (anchorX * kSubpixels - x[0]) * (1.0 / kSubpixels);
    const double toAnchorY = (anchorY * kSubpixels - y[0]) * (1.0 / kSubpixels);
    weights[0] = {0, y2 * scale, -x2 * scale};
    weights[1] = {0, -y1 * scale, x1 * scale};
    for (Slope<double>& weight : weights) {
      weight.start = weight.across * toAnchorX + weight.down * toAnchorY;
    }
  }

  template <typename Value>
  [[gnu::always_inline]] Slope<Value> slopeOf(const AtCorners<Value>& values) const {
    const Value second = values[1] - values[0];
    const Value third = values[2] - values[0];
    return {values[0] + second * weights[0].start + third * weights[1].start,
            second * weights[0].across + third * weights[1].across,
            second * weights[0].down + third * weights[1].down};
  }

  int x[3];
  int y[3];
  int anchorX;
  int anchorY;
  // The shares of the second and third corners.
  Slope<double> weights[2];
};

// One fraction that is linear on the canvas, in 0.32 fixed point.
template <typename Simd>
class Ramp {
 public:
  using Pixels = typename Simd::Pixels;

  Ramp() = default;

  // It has `value` at column `x`.
  Ramp(uint32_t value, int x, uint32_t across, uint32_t down)
      : row_(Lanes<Simd>::splat(value - across * x)),
        across_(Lanes<Simd>::splat(across)),
        down_(Lanes<Simd>::splat(down)) {}

  [[gnu::always_inline]] static Ramp over(const Outline& outline, int firstRow, uint32_t start,
                                          uint32_t across, uint32_t down) {
    return {start + down * (firstRow - outline.anchorY), outline.anchorX, across, down};
  }

  Pixels at(int x) const { return row_ + Simd::timesColumns(across_, Lanes<Simd>::numbers(), x); }
  void nextRow() { row_ += down_; }

  // The top halves of two fractions, in one lane.
  static Pixels pack(Pixels low, Pixels high) { return low >> 16 | (high & 0xffff0000); }

 private:
  // Each is alike in all lanes. The first is the value at the row's first column.
  Pixels row_;
  Pixels across_;
  Pixels down_;
};

// The shares of the second and third corners in the point of the triangle that a pixel shows.
class Perspective {
 public:
  [[gnu::always_inline]] Perspective(const Outline& outline, const AtCorners<double>& nearness, int firstRow)
      : slopes_{outline.slopeOf<double>({0, nearness[1], 0}), outline.slopeOf<double>({0, 0, nearness[2]}),
                outline.slopeOf(nearness)},
        anchorX_(outline.anchorX),
        row_(firstRow - outline.anchorY) {}

  [[gnu::always_inline]] void nextRow() { ++row_; }
  [[gnu::always_inline]] int fromAnchor(int x) const { return x - anchorX_; }

  // For one column or a vector of them, counted from the anchor. `Number` is the type of one.
  template <typename Number, typename Columns>
  [[gnu::always_inline]] std::array<Columns, 2> sharesAt(Columns columns) const {
    const auto valueOf = [&](const Slope<double>& slope) {
      return static_cast<Number>(slope.start + slope.down * row_) +
             static_cast<Number>(slope.across) * columns;
    };
    const Columns distance = 1 / valueOf(slopes_[2]);
    // Rounding is magnified in a sliver.
    const auto bounded = [](Columns share, Columns most) {
      const Columns raised = share > 0 ? share : Columns{};
      return raised < most ? raised : most;
    };
    const Columns second = bounded(valueOf(slopes_[0]) * distance, Columns{} + 1);
    return {second, bounded(valueOf(slopes_[1]) * distance, 1 - second)};
  }

 private:
  Slope<double> slopes_[3];
  int anchorX_;
  int row_;
};

template <int kVaryings>
using VaryingValues = std::array<AtCorners<Pair>, kVaryings>;

template <typename Simd, int kVaryings, Correction kCorrection>
class Interpolator;

template <typename Simd, int kVaryings>
class Interpolator<Simd, kVaryings, Correction::kNone> {
 public:
  [[gnu::always_inline]] Interpolator(const Outline& outline, const VaryingValues<kVaryings>& values,
                                      const AtCorners<double>&, int firstRow) {
    for (int index = 0; index < kVaryings; ++index) {
      const Slope<Pair> slope = outline.slopeOf(values[index]);
      const Slope<FixedPair> fixed{toFixed(slope.start), toFixed(slope.across), toFixed(slope.down)};
      for (int half = 0; half < 2; ++half) {
        ramps_[2 * index + half] =
            Ramp<Simd>::over(outline, firstRow, fixed.start[half], fixed.across[half], fixed.down[half]);
      }
    }
  }

  void beginSpan(int, int) {}

  void write(int x, Fragments& fragments, int at) const {
    for (int index = 0; index < kVaryings; ++index) {
      Lanes<Simd>::store(fragments.varyings[index] + at,
                         Ramp<Simd>::pack(ramps_[2 * index].at(x), ramps_[2 * index + 1].at(x)));
    }
  }

  void nextRow() {
    for (Ramp<Simd>& ramp : ramps_) {
      ramp.nextRow();
    }
  }

 protected:
  Interpolator() = default;

  std::array<Ramp<Simd>, 2 * kVaryings> ramps_;
};

template <typename Simd, int kVaryings>
class Interpolator<Simd, kVaryings, Correction::kSpanEnds>
    : public Interpolator<Simd, kVaryings, Correction::kNone> {
 public:
  Interpolator(const Outline& outline, const VaryingValues<kVaryings>& values,
               const AtCorners<double>& nearness, int firstRow)
      : values_(values), perspective_(outline, nearness, firstRow) {}

  // The span may reach past the canvas.
  void beginSpan(int left, int right) {
    const auto first = perspective_.sharesAt<double, double>(perspective_.fromAnchor(left));
    const auto last = perspective_.sharesAt<double, double>(perspective_.fromAnchor(right - 1));
    const double perPixel = 1.0 / (right - left > 1 ? right - left - 1 : 1);
    for (int index = 0; index < kVaryings; ++index) {
      const AtCorners<Pair>& value = values_[index];
      const auto valueAt = [&](const std::array<double, 2>& shares) {
        return value[0] + (value[1] - value[0]) * shares[0] + (value[2] - value[0]) * shares[1];
      };
      const FixedPair start = toFixed(valueAt(first));
      const FixedPair across = toFixed((valueAt(last) - valueAt(first)) * perPixel);
      for (int half = 0; half < 2; ++half) {
        this->ramps_[2 * index + half] = Ramp<Simd>(start[half], left, across[half], 0);
      }
    }
  }

  void nextRow() { perspective_.nextRow(); }

 private:
  const VaryingValues<kVaryings>& values_;
  Perspective perspective_;
};

template <typename Simd, int kVaryings>
class Interpolator<Simd, kVaryings, Correction::kFull> {
 public:
  Interpolator(const Outline& outline, const VaryingValues<kVaryings>& values,
               const AtCorners<double>& nearness, int firstRow)
      : perspective_(outline, nearness, firstRow) {
    constexpr double kOne = 65536;
    for (int index = 0; index < kVaryings; ++index) {
      const AtCorners<Pair>& value = values[index];
      const FixedPair first = toFixed(value[0]);
      const Pair second = (value[1] - value[0]) * kOne;
      const Pair third = (value[2] - value[0]) * kOne;
      for (int half = 0; half < 2; ++half) {
        // One more keeps the sum positive over the nearest repeat, so that cutting off its fraction rounds
        // down.
        terms_[2 * index + half] = {static_cast<float>(static_cast<uint32_t>(first[half]) / kOne + kOne),
                                    static_cast<float>(second[half]), static_cast<float>(third[half])};
      }
    }
  }

  void beginSpan(int, int) {}

  void write(int x, Fragments& fragments, int at) const {
    const Integers columns = Integers(Lanes<Simd>::numbers()) + perspective_.fromAnchor(x);
    const auto shares = perspective_.sharesAt<float>(__builtin_convertvector(columns, Floats));
    const auto fraction = [&](const std::array<float, 3>& terms) {
      return Pixels(
          __builtin_convertvector(terms[0] + terms[1] * shares[0] + terms[2] * shares[1], Integers));
    };
    for (int index = 0; index < kVaryings; ++index) {
      Lanes<Simd>::store(fragments.varyings[index] + at,
                         (fraction(terms_[2 * index]) & 0xffff) | fraction(terms_[2 * index + 1]) << 16);
    }
  }

  void nextRow() { perspective_.nextRow(); }

 private:
  using Pixels = typename Simd::Pixels;
  using Integers = typename Simd::Integers;
  using Floats = typename Simd::Floats;

  Perspective perspective_;
  // In 16.16: the value at the first corner, and how far it goes to each of the others.
  std::array<std::array<float, 3>, 2 * kVaryings> terms_;
};

}  // namespace quayside

// Arithmetic on a vector of pixels, for any instruction set.
//
// `Simd` has the vector's types, from `Vectors`, and wraps the few instructions that have no operator:
//   multiplyHigh(a, b)               the top half of each 16-bit product
//   addSaturated(a, b)               byte by byte
//   any(mask)                        whether a lane is set
//   storeWhere(to, mask, pixels)     may write the other lanes back unchanged
//   texelIndex(places, stride)       the low half of each lane, plus its high half times the stride
//   fetch(texels, indices)           a texel for each lane
//   timesColumns(alike, numbers, x)  alike * (numbers + x), where all lanes of the first are alike
// And for filtering, on `Wide` pixels, whose channels have 16 bits and lie in whatever order suits it:
//   mixAcross(texels, indices, shares)    each texel and the one after it, weighted to a total of
//   kWholeShare.
//                                         The share of the second is in the low half of the lane
//   spread(lanes, half)              one half of each lane, for each channel of its pixel
//   narrow(wide)                     back to pixels
#pragma once

#include <cstdint>
#include <cstring>

namespace quayside {

// Two weights that add up to this each fit a byte.
constexpr uint16_t kWholeShare = 128;

// NOLINTBEGIN(modernize-use-using): GCC drops the attribute from an alias that depends on a parameter.
template <int kCount>
struct Vectors {
  static constexpr int kLanes = kCount;
  // It pays where a mistaken branch costs less than drawing nothing does.
  static constexpr bool kSkipsEmptySpans = false;
  typedef uint32_t Pixels __attribute__((vector_size(4 * kCount)));
  typedef int32_t Integers __attribute__((vector_size(4 * kCount)));
  typedef uint16_t Halves __attribute__((vector_size(4 * kCount)));
  typedef uint8_t Bytes __attribute__((vector_size(4 * kCount)));
  typedef float Floats __attribute__((vector_size(4 * kCount)));

  struct Wide {
    Halves first;
    Halves second;
  };
};
// NOLINTEND(modernize-use-using)

template <typename Simd>
struct Lanes {
  using Pixels = typename Simd::Pixels;
  using Halves = typename Simd::Halves;

  static Pixels load(const void* from) {
    Pixels pixels;
    std::memcpy(&pixels, from, sizeof pixels);
    return pixels;
  }

  static void store(void* to, Pixels pixels) { std::memcpy(to, &pixels, sizeof pixels); }

  static Pixels splat(uint32_t value) { return Pixels{} + value; }

  // 0, 1, 2 and so on.
  static Pixels numbers() {
    static constexpr uint32_t kNumbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    return load(kNumbers);
  }

  // All ones in the first `count` lanes, for a count from 0 to the number of lanes.
  static Pixels first(int count) {
    static constexpr int32_t kEdge[] = {-1, -1, -1, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0};
    return load(kEdge + 8 - count);
  }

  static Halves blueRed(Pixels pixels) { return Halves(pixels) & 0xff; }
  static Halves greenAlpha(Pixels pixels) { return Halves(pixels) >> 8; }

  // Channel by channel, with 255 as one.
  static Pixels multiply(Pixels a, Pixels b) {
    const auto product = [](Halves x, Halves y) { return Simd::multiplyHigh(x * y + 128, Halves{} + 257); };
    return Pixels(product(blueRed(a), blueRed(b)) | product(greenAlpha(a), greenAlpha(b)) << 8);
  }

  static Pixels alphaInAllChannels(Pixels pixels) {
    const Pixels alpha = pixels >> 24;
    const Pixels twice = alpha | alpha << 8;
    return twice | twice << 16;
  }

  // `top`, and as much of each channel of `bottom` as the cover lets through.
  static Pixels through(Pixels top, Pixels cover, Pixels bottom) {
    return Simd::addSaturated(top, multiply(bottom, ~cover));
  }
};

// For an instruction set that has no better way. Its wide pixels are blue and red, then green and alpha.
template <typename Simd, int kCount>
struct LaneByLane : Vectors<kCount> {
  using Pixels = typename Vectors<kCount>::Pixels;
  using Halves = typename Vectors<kCount>::Halves;
  using Wide = typename Vectors<kCount>::Wide;

  // The first product is the same for a whole triangle.
  static Pixels timesColumns(Pixels alike, Pixels numbers, uint32_t x) {
    return alike * numbers + alike[0] * x;
  }

  static void storeWhere(uint32_t* to, Pixels mask, Pixels pixels) {
    Pixels merged;
    std::memcpy(&merged, to, sizeof merged);
    merged = (pixels & mask) | (merged & ~mask);
    std::memcpy(to, &merged, sizeof merged);
  }

  static Pixels texelIndex(Pixels places, uint32_t stride) {
    return (places & 0xffff) + (places >> 16) * stride;
  }

  static Pixels fetch(const uint32_t* texels, const uint32_t* indices) {
    Pixels fetched{};
    for (int lane = 0; lane < kCount; ++lane) {
      fetched[lane] = texels[indices[lane]];
    }
    return fetched;
  }

  static void fetchPairs(const uint32_t* texels, const uint32_t* indices, Pixels& left, Pixels& right) {
    left = fetch(texels, indices);
    right = fetch(texels + 1, indices);
  }

  static Wide mixAcross(const uint32_t* texels, const uint32_t* indices, Pixels shares) {
    Pixels left;
    Pixels right;
    Simd::fetchPairs(texels, indices, left, right);
    const Halves share = spread(shares, 0).first;
    const auto mixed = [share](Halves from, Halves to) { return from * (kWholeShare - share) + to * share; };
    return {mixed(Halves(left) & 0xff, Halves(right) & 0xff), mixed(Halves(left) >> 8, Halves(right) >> 8)};
  }

  static Wide spread(Pixels lanes, int half) {
    const Pixels value = half == 0 ? lanes & 0xffff : lanes >> 16;
    return {Halves(value | value << 16), Halves(value | value << 16)};
  }

  static Pixels narrow(Wide wide) { return Pixels(wide.first | wide.second << 8); }
};

}  // namespace quayside

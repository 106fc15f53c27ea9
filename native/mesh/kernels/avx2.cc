#include <immintrin.h>

#include "mesh/kernels/span_loops.h"
#include "raster/kernels/kernels.h"

namespace quayside {
namespace {

struct Avx2 : Vectors<8> {
  static Halves multiplyHigh(Halves a, Halves b) {
    return Halves(_mm256_mulhi_epu16(__m256i(a), __m256i(b)));
  }
  static Pixels addSaturated(Pixels a, Pixels b) { return Pixels(_mm256_adds_epu8(__m256i(a), __m256i(b))); }
  static Pixels timesColumns(Pixels alike, Pixels numbers, uint32_t x) { return alike * (numbers + x); }
  static bool any(Pixels mask) { return _mm256_movemask_ps(__m256(mask)) != 0; }

  static void storeWhere(uint32_t* to, Pixels mask, Pixels pixels) {
    _mm256_maskstore_epi32(reinterpret_cast<int*>(to), __m256i(mask), __m256i(pixels));
  }

  static Pixels texelIndex(Pixels places, uint32_t stride) {
    return Pixels(_mm256_madd_epi16(__m256i(places), _mm256_set1_epi32(1 | stride << 16)));
  }

  // Loads that broadcast need no shuffle, and are quicker than the gather instructions.
  static Pixels fetch(const uint32_t* texels, const uint32_t* indices) {
    const auto texel = [=](int lane) { return _mm256_set1_epi32(texels[indices[lane]]); };
    const auto two = [=](int lane) { return _mm256_blend_epi32(texel(lane), texel(lane + 1), 0xaa); };
    const auto four = [=](int lane) { return _mm256_blend_epi32(two(lane), two(lane + 2), 0xcc); };
    return Pixels(_mm256_blend_epi32(four(0), four(4), 0xf0));
  }

  // Here a pixel's four channels stay side by side, and each of the two vectors has four of the pixels.
  static Wide mixAcross(const uint32_t* texels, const uint32_t* indices, Pixels shares) {
    const auto pair = [=](int lane) {
      int64_t both;
      std::memcpy(&both, texels + indices[lane], sizeof both);
      return _mm256_set1_epi64x(both);
    };
    const auto two = [=](int lane) { return _mm256_blend_epi32(pair(lane), pair(lane + 1), 0xcc); };
    const __m256i zip =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15));
    const Wide weights = spread(Pixels(Halves(shares) * 255 + kWholeShare), 0);
    const auto mixed = [=](int lane, Halves weight) {
      const __m256i pairs = _mm256_shuffle_epi8(_mm256_blend_epi32(two(lane), two(lane + 4), 0xf0), zip);
      // The instruction takes the texels as signed, so they go in 128 lower.
      return Halves(_mm256_maddubs_epi16(__m256i(weight), __m256i(Bytes(pairs) ^ 0x80))) + 128 * kWholeShare;
    };
    return {mixed(0, weights.first), mixed(2, weights.second)};
  }

  static Wide spread(Pixels lanes, int half) {
    const Pixels picks = Pixels{0, 0, 4, 4, 0, 0, 4, 4} * 0x01010101 + (half == 0 ? 0x01000100 : 0x03020302);
    return {Halves(_mm256_shuffle_epi8(__m256i(lanes), __m256i(picks))),
            Halves(_mm256_shuffle_epi8(__m256i(lanes), __m256i(picks + 0x08080808)))};
  }

  static Pixels narrow(Wide wide) {
    return Pixels(_mm256_packus_epi16(__m256i(wide.first), __m256i(wide.second)));
  }
};

}  // namespace

const MeshKernels kAvx2MeshKernels = SpanLoops<Avx2>::table();

}  // namespace quayside

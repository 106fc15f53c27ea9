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
  static bool any(Pixels mask) { return _mm256_movemask_ps(__m256(mask)) != 0; }

  static void storeWhere(uint32_t* to, Pixels mask, Pixels pixels) {
    _mm256_maskstore_epi32(reinterpret_cast<int*>(to), __m256i(mask), __m256i(pixels));
  }

  static Pixels texelIndex(Pixels places, uint32_t stride) {
    return Pixels(_mm256_madd_epi16(__m256i(places), _mm256_set1_epi32(1 | stride << 16)));
  }

  static Pixels fetch(const uint32_t* texels, Pixels indices) {
    return Pixels(_mm256_i32gather_epi32(reinterpret_cast<const int*>(texels), __m256i(indices), 4));
  }

  static void fetchPairs(const uint32_t* texels, Pixels indices, Pixels& left, Pixels& right) {
    // The shuffles work within each half, so the pairs are fetched in the order 0 1 4 5, 2 3 6 7.
    const __m256i ordered = _mm256_permute4x64_epi64(__m256i(indices), 0xd8);
    const auto* pairs = reinterpret_cast<const long long*>(texels);
    const __m256 first = __m256(_mm256_i32gather_epi64(pairs, _mm256_castsi256_si128(ordered), 4));
    const __m256 second = __m256(_mm256_i32gather_epi64(pairs, _mm256_extracti128_si256(ordered, 1), 4));
    left = Pixels(_mm256_shuffle_ps(first, second, 0x88));
    right = Pixels(_mm256_shuffle_ps(first, second, 0xdd));
  }
};

}  // namespace

const MeshKernels kAvx2MeshKernels = SpanLoops<Avx2>::table();

}  // namespace quayside

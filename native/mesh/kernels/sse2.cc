#include <emmintrin.h>

#include "mesh/kernels/span_loops.h"
#include "raster/kernels/kernels.h"

namespace quayside {
namespace {

struct Sse2 : LaneByLane<Sse2, 4> {
  static Halves multiplyHigh(Halves a, Halves b) { return Halves(_mm_mulhi_epu16(__m128i(a), __m128i(b))); }
  static Pixels addSaturated(Pixels a, Pixels b) { return Pixels(_mm_adds_epu8(__m128i(a), __m128i(b))); }
  static bool any(Pixels mask) { return _mm_movemask_epi8(__m128i(mask)) != 0; }

  static Pixels texelIndex(Pixels places, uint32_t stride) {
    return Pixels(_mm_madd_epi16(__m128i(places), _mm_set1_epi32(1 | stride << 16)));
  }

  static void fetchPairs(const uint32_t* texels, const uint32_t* indices, Pixels& left, Pixels& right) {
    const auto pairOf = [&](int lane) {
      return _mm_loadl_epi64(reinterpret_cast<const __m128i*>(texels + indices[lane]));
    };
    const __m128i low = _mm_unpacklo_epi32(pairOf(0), pairOf(1));
    const __m128i high = _mm_unpacklo_epi32(pairOf(2), pairOf(3));
    left = Pixels(_mm_unpacklo_epi64(low, high));
    right = Pixels(_mm_unpackhi_epi64(low, high));
  }
};

}  // namespace

const MeshKernels kSse2MeshKernels = SpanLoops<Sse2>::table();

}  // namespace quayside

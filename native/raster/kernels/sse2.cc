#include <emmintrin.h>

#include "raster/kernels/x86.h"

namespace quayside {
namespace {

struct Sse2 {
  using Pixels = uint32_t __attribute__((vector_size(16)));
  using Halves = uint16_t __attribute__((vector_size(16)));

  static Halves multiplyHigh(Halves a, Halves b) { return Halves(_mm_mulhi_epu16(__m128i(a), __m128i(b))); }

  static Pixels multiplyAdd(Halves a, Halves b) { return Pixels(_mm_madd_epi16(__m128i(a), __m128i(b))); }

  static void stream(void* to, Pixels pixels) {
    _mm_stream_si128(static_cast<__m128i*>(to), __m128i(pixels));
  }

  static Halves zipLow(Halves a, Halves b) { return Halves(_mm_unpacklo_epi16(__m128i(a), __m128i(b))); }
  static Halves zipHigh(Halves a, Halves b) { return Halves(_mm_unpackhi_epi16(__m128i(a), __m128i(b))); }

  static Halves narrowSums(Pixels low, Pixels high) {
    return Halves(_mm_packs_epi32(_mm_srai_epi32(__m128i(low), kWeightBits),
                                  _mm_srai_epi32(__m128i(high), kWeightBits)));
  }

  static uint32_t equalBytes(Pixels a, Pixels b) {
    return _mm_movemask_epi8(_mm_cmpeq_epi8(__m128i(a), __m128i(b)));
  }

  static Halves spreadAlpha(Pixels pixels) {
    const Pixels alpha = pixels >> 24;
    return Halves(alpha | alpha << 16);
  }

  static Pixels reorderBytes(Pixels pixels, ByteOrder order) {
    Pixels reordered{};
    for (int byte = 0; byte < 4; ++byte) {
      reordered |= ((pixels >> (8 * order.source[byte])) & 0xff) << (8 * byte);
    }
    return reordered;
  }

  // SSE2 packs only with signed saturation, so the sixteen bits are sign-extended first.
  static Pixels packBits5To20(Pixels first, Pixels second) {
    return Pixels(
        _mm_packs_epi32(_mm_srai_epi32(__m128i(first << 11), 16), _mm_srai_epi32(__m128i(second << 11), 16)));
  }

  // Without a byte shuffle, vectors gain nothing here.
  static void store24(uint8_t* device, const uint32_t* source, ByteOrder order, int count) {
    kScalarKernels.store24(device, source, order, count);
  }
};

}  // namespace

const Kernels kSse2Kernels = X86Kernels<Sse2>::table("sse2", &kSse2MeshKernels);

}  // namespace quayside

#include <immintrin.h>

#include "raster/kernels/x86.h"

namespace quayside {
namespace {

struct Avx2 {
  using Pixels = uint32_t __attribute__((vector_size(32)));
  using Halves = uint16_t __attribute__((vector_size(32)));

  static Halves multiplyHigh(Halves a, Halves b) {
    return Halves(_mm256_mulhi_epu16(__m256i(a), __m256i(b)));
  }

  static Pixels multiplyAdd(Halves a, Halves b) { return Pixels(_mm256_madd_epi16(__m256i(a), __m256i(b))); }

  static void stream(void* to, Pixels pixels) {
    _mm256_stream_si256(static_cast<__m256i*>(to), __m256i(pixels));
  }

  static Halves zipLow(Halves a, Halves b) { return Halves(_mm256_unpacklo_epi16(__m256i(a), __m256i(b))); }
  static Halves zipHigh(Halves a, Halves b) { return Halves(_mm256_unpackhi_epi16(__m256i(a), __m256i(b))); }

  static Halves narrowSums(Pixels low, Pixels high) {
    return Halves(_mm256_packs_epi32(_mm256_srai_epi32(__m256i(low), kWeightBits),
                                     _mm256_srai_epi32(__m256i(high), kWeightBits)));
  }

  static uint32_t equalBytes(Pixels a, Pixels b) {
    return _mm256_movemask_epi8(_mm256_cmpeq_epi8(__m256i(a), __m256i(b)));
  }

  // Each byte of `sources` picks a byte of the same pixel, or gives zero if its top bit is set.
  static Pixels shuffleEachPixel(Pixels pixels, uint32_t sources) {
    const Pixels pixelStarts = Pixels{0, 4, 8, 12, 0, 4, 8, 12} * 0x01010101;
    return Pixels(_mm256_shuffle_epi8(__m256i(pixels), __m256i(pixelStarts + sources)));
  }

  static Halves spreadAlpha(Pixels pixels) { return Halves(shuffleEachPixel(pixels, 0x80038003)); }

  static Pixels reorderBytes(Pixels pixels, ByteOrder order) {
    uint32_t sources;
    std::memcpy(&sources, order.source, sizeof sources);
    return shuffleEachPixel(pixels, sources);
  }

  static Pixels packBits5To20(Pixels first, Pixels second) {
    const __m256i interleaved = _mm256_packus_epi32(__m256i(first >> 5), __m256i(second >> 5));
    return Pixels(_mm256_permute4x64_epi64(interleaved, 0xd8));
  }

  static void store24(uint8_t* device, const uint32_t* source, ByteOrder order, int count) {
    const __m256i dropFourthBytes =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1));
    const __m256i closeGap = _mm256_setr_epi32(0, 1, 2, 4, 5, 6, 7, 7);
    int x = 0;
    for (; x + 8 <= count; x += 8) {
      const __m256i pixels = __m256i(reorderBytes(X86Kernels<Avx2>::load(source + x), order));
      const __m256i packed =
          _mm256_permutevar8x32_epi32(_mm256_shuffle_epi8(pixels, dropFourthBytes), closeGap);
      _mm_storeu_si128(reinterpret_cast<__m128i*>(device + 3 * x), _mm256_castsi256_si128(packed));
      _mm_storel_epi64(reinterpret_cast<__m128i*>(device + 3 * x + 16), _mm256_extracti128_si256(packed, 1));
    }
    if (x < count) kScalarKernels.store24(device + 3 * x, source + x, order, count - x);
  }
};

}  // namespace

const Kernels kAvx2Kernels = X86Kernels<Avx2>::table("avx2", &kAvx2MeshKernels);

}  // namespace quayside

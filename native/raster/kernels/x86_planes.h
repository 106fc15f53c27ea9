// The plane kernels that x86 needs by hand. `Simd` is as in x86.h.
#pragma once

#include <emmintrin.h>

#include "raster/kernels/plane_loops.h"

namespace quayside {

template <typename Simd>
struct X86Planes {
  using Pixels = typename Simd::Pixels;
  using Halves = typename Simd::Halves;

  template <typename Vector>
  static Vector load(const void* from) {
    Vector vector;
    __builtin_memcpy(&vector, from, sizeof vector);
    return vector;
  }

  static void markRepeats(uint64_t* marks, const uint8_t* values, int words) {
    for (int word = 0; word < words; ++word, values += 64) {
      uint64_t bits = 0;
      for (size_t x = 0; x < 64; x += sizeof(Pixels)) {
        bits |= uint64_t{Simd::equalBytes(load<Pixels>(values + x), load<Pixels>(values + x + 1))} << x;
      }
      marks[word] = bits;
    }
  }

  // The running sum of the fractions wraps around exactly where a whole one is due.
  static uint8_t diffuse(uint8_t* values, const uint16_t* plane, uint8_t error) {
    const __m128i lowBytes = _mm_set1_epi16(0xff);
    __m128i carried = _mm_set1_epi8(static_cast<char>(error));
    for (int x = 0; x < kChunkPixels; x += 16) {
      const auto first = load<__m128i>(plane + x);
      const auto second = load<__m128i>(plane + x + 8);
      const __m128i wholes = _mm_packus_epi16(_mm_srli_epi16(first, 8), _mm_srli_epi16(second, 8));
      const __m128i fractions = _mm_packus_epi16(first & lowBytes, second & lowBytes);
      __m128i sums = _mm_add_epi8(fractions, _mm_slli_si128(fractions, 1));
      sums = _mm_add_epi8(sums, _mm_slli_si128(sums, 2));
      sums = _mm_add_epi8(sums, _mm_slli_si128(sums, 4));
      sums = _mm_add_epi8(sums, _mm_slli_si128(sums, 8));
      const __m128i total = _mm_shuffle_epi32(_mm_shufflehi_epi16(_mm_unpackhi_epi8(sums, sums), 0xff), 0xff);
      const __m128i due =
          _mm_min_epu8(_mm_subs_epu8(fractions, _mm_add_epi8(sums, carried)), _mm_set1_epi8(1));
      _mm_storeu_si128(reinterpret_cast<__m128i*>(values + x), _mm_add_epi8(wholes, due));
      carried = _mm_add_epi8(carried, total);
    }
    return _mm_cvtsi128_si32(carried);
  }

  // One multiply-add takes two taps.
  template <typename RowOf>
  static void weighBlock(int16_t* out, const Taps& taps, RowOf rowOf) {
    for (size_t x = 0; x < kSampleBlock; x += sizeof(Halves) / sizeof(int16_t)) {
      Pixels low = Pixels{} + (1 << (kWeightBits - 1));
      Pixels high = low;
      for (int tap = 0; tap < taps.count; tap += 2) {
        const auto weights = Halves(Pixels{} + load<uint32_t>(taps.weights + tap));
        const auto even = load<Halves>(rowOf(tap) + x);
        const auto odd = load<Halves>(rowOf(tap + 1) + x);
        low += Simd::multiplyAdd(Simd::zipLow(even, odd), weights);
        high += Simd::multiplyAdd(Simd::zipHigh(even, odd), weights);
      }
      const Halves mean = Simd::narrowSums(low, high);
      __builtin_memcpy(out + x, &mean, sizeof mean);
    }
  }

  static void transposeEight(int16_t* out, size_t outStride, const int16_t* in, size_t inStride) {
    __m128i rows[8];
    for (int y = 0; y < 8; ++y) {
      rows[y] = load<__m128i>(in + y * inStride);
    }
    // Three perfect shuffles swap the three bits of a row's number with those of a column's.
    for (int round = 0; round < 3; ++round) {
      __m128i zipped[8];
      for (int y = 0; y < 4; ++y) {
        zipped[2 * y] = _mm_unpacklo_epi16(rows[y], rows[y + 4]);
        zipped[2 * y + 1] = _mm_unpackhi_epi16(rows[y], rows[y + 4]);
      }
      for (int y = 0; y < 8; ++y) {
        rows[y] = zipped[y];
      }
    }
    for (int y = 0; y < 8; ++y) {
      _mm_storeu_si128(reinterpret_cast<__m128i*>(out + y * outStride), rows[y]);
    }
  }
};

}  // namespace quayside

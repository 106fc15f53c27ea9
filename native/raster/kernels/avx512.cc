// The compositor's busiest kernels on sixteen pixels at a time. The others are AVX2's.
//
// A vector is a whole cache line, so one that is not aligned costs two accesses. Each loop therefore steps
// through the aligned vectors of what it writes, and masks off the lanes before and after its span.
#include <immintrin.h>

#include "raster/kernels/kernels.h"
#include "raster/pixel.h"

namespace quayside {
namespace {

constexpr int kLanes = 16;
constexpr __mmask16 kAllLanes = 0xffff;

// Calls step(x, lanes) for each vector. The first x may be negative.
template <typename Step>
void forEachVector(const void* start, int count, Step step) {
  int x = -static_cast<int>(reinterpret_cast<uintptr_t>(start) / sizeof(uint32_t) % kLanes);
  __mmask16 lanes = kAllLanes << -x;
  if (x + kLanes < count) {
    step(x, lanes);
    for (x += kLanes; x + kLanes < count; x += kLanes) {
      step(x, kAllLanes);
    }
    lanes = kAllLanes;
  }
  step(x, lanes & (kAllLanes >> (x + kLanes - count)));
}

__m512i divideBy255(__m512i products) {
  return _mm512_mulhi_epu16(_mm512_add_epi16(products, _mm512_set1_epi16(128)), _mm512_set1_epi16(257));
}

// `factors` holds each pixel's factor in both halves of its lane.
__m512i fade(__m512i pixels, __m512i factors) {
  const __m512i redBlue = _mm512_and_si512(pixels, _mm512_set1_epi16(0xff));
  const __m512i alphaGreen = _mm512_srli_epi16(pixels, 8);
  return _mm512_or_si512(divideBy255(_mm512_mullo_epi16(redBlue, factors)),
                         _mm512_slli_epi16(divideBy255(_mm512_mullo_epi16(alphaGreen, factors)), 8));
}

__m512i over(__m512i top, __m512i bottom) {
  const __m512i alphaInBothHalves = _mm512_set4_epi32(0x800f800f, 0x800b800b, 0x80078007, 0x80038003);
  // Inverting first would, with GCC 12, make each step of a loop wait for the one before.
  const __m512i rest = _mm512_xor_si512(_mm512_shuffle_epi8(top, alphaInBothHalves), _mm512_set1_epi16(255));
  return _mm512_add_epi32(top, fade(bottom, rest));
}

// Replaces the line's pixels with what `change(x, lanes, pixels)` makes of them.
template <typename Change>
void changeSpan(uint32_t* line, int count, Lookahead lookahead, Change change) {
  forEachVector(line, count, [=](int x, __mmask16 lanes) {
    prefetch(line + x, lookahead.picture);
    const __m512i bottom = _mm512_load_si512(line + x);
    _mm512_store_si512(line + x, _mm512_mask_mov_epi32(bottom, lanes, change(x, lanes, bottom)));
  });
}

__m512i read(const uint32_t* source, __mmask16 lanes) {
  prefetch(source, kReadAhead);
  return _mm512_maskz_loadu_epi32(lanes, source);
}

void fill(uint32_t* line, uint32_t colour, int count) {
  forEachVector(line, count, [=](int x, __mmask16 lanes) {
    _mm512_mask_store_epi32(line + x, lanes, _mm512_set1_epi32(colour));
  });
}

void copy(uint32_t* line, const uint32_t* source, int count) {
  forEachVector(line, count, [=](int x, __mmask16 lanes) {
    _mm512_mask_store_epi32(line + x, lanes, read(source + x, lanes));
  });
}

// For each factor, a fraction of 2^15 by which one rounding multiply gives what divideBy255 gives, for every
// byte. It is always one of the two that lie nearest to factor / 255.
int16_t fractions[256];

void findFractions() {
  for (int factor = 0; factor < 256; ++factor) {
    const int lower = factor * 257 / 2;
    bool isExact = true;
    for (int byte = 0; byte < 256; ++byte) {
      isExact &= (byte * lower + 0x4000) >> 15 == ((byte * factor + 128) * 257) >> 16;
    }
    fractions[factor] = isExact ? lower : lower + 1;
  }
}

void blendSolid(uint32_t* line, uint32_t colour, int count, Lookahead lookahead) {
  const __m512i rest = _mm512_set1_epi16(fractions[255 - alphaOf(colour)]);
  changeSpan(line, count, lookahead, [=](int, __mmask16, __m512i bottom) {
    const __m512i redBlue = _mm512_mulhrs_epi16(_mm512_and_si512(bottom, _mm512_set1_epi16(0xff)), rest);
    const __m512i alphaGreen = _mm512_mulhrs_epi16(_mm512_srli_epi16(bottom, 8), rest);
    return _mm512_add_epi32(_mm512_set1_epi32(colour),
                            _mm512_or_si512(redBlue, _mm512_slli_epi16(alphaGreen, 8)));
  });
}

void blend(uint32_t* line, const uint32_t* source, int count, Lookahead lookahead) {
  changeSpan(line, count, lookahead,
             [=](int x, __mmask16 lanes, __m512i bottom) { return over(read(source + x, lanes), bottom); });
}

void blendFaded(uint32_t* line, const uint32_t* source, uint32_t opacity, int count, Lookahead lookahead) {
  changeSpan(line, count, lookahead, [=](int x, __mmask16 lanes, __m512i bottom) {
    return over(fade(read(source + x, lanes), _mm512_set1_epi16(opacity)), bottom);
  });
}

// Whole cache lines bypass the cache, as AVX2's do.
void storeXrgb(uint8_t* device, const uint32_t* source, int count) {
  if (reinterpret_cast<uintptr_t>(device) % sizeof(uint32_t) != 0)
    return kAvx2Kernels.storeXrgb(device, source, count);
  forEachVector(device, count, [=](int x, __mmask16 lanes) {
    const __m512i pixels = _mm512_maskz_loadu_epi32(lanes, source + x);
    if (lanes == kAllLanes) {
      _mm512_stream_si512(reinterpret_cast<__m512i*>(device + 4 * x), pixels);
    } else {
      _mm512_mask_store_epi32(device + 4 * x, lanes, pixels);
    }
  });
}

}  // namespace

const Kernels& avx512Kernels() {
  static const Kernels table = [] {
    findFractions();
    Kernels kernels = kAvx2Kernels;
    kernels.name = "avx512";
    kernels.fill = fill;
    kernels.copy = copy;
    kernels.blendSolid = blendSolid;
    kernels.blend = blend;
    kernels.blendFaded = blendFaded;
    kernels.storeXrgb = storeXrgb;
    return kernels;
  }();
  return table;
}

}  // namespace quayside

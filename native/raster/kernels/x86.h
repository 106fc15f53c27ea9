// What SSE2 and AVX2 share: the same arithmetic on vectors of four or eight pixels.
//
// `Simd` names the vector type and wraps the few instructions that have no operator. Each file passes a
// type of its own, so code built for AVX2 can never be linked into the SSE2 table.
#pragma once

#include <algorithm>
#include <cstring>

#include "raster/kernels/kernels.h"
#include "raster/kernels/x86_planes.h"

namespace quayside {

template <typename Simd>
struct X86Kernels {
  using Pixels = typename Simd::Pixels;  // 32-bit lanes
  using Halves = typename Simd::Halves;  // the same bits, as 16-bit lanes
  static constexpr int kLanes = sizeof(Pixels) / sizeof(uint32_t);

  static Pixels load(const void* from) {
    Pixels pixels;
    std::memcpy(&pixels, from, sizeof pixels);
    return pixels;
  }

  static void store(void* to, Pixels pixels) { std::memcpy(to, &pixels, sizeof pixels); }

  static Pixels splat(uint32_t value) { return Pixels{} + value; }

  // All ones in the first `count` lanes.
  static Pixels firstLanes(int count) {
    static constexpr int32_t kRamp[] = {-1, -1, -1, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0};
    return load(kRamp + 8 - count);
  }

  static Halves divideBy255(Halves products) { return Simd::multiplyHigh(products + 128, Halves{} + 257); }

  // `factors` holds each pixel's factor in both halves of its lane.
  static Pixels fade(Pixels pixels, Halves factors) {
    const Halves redBlue = divideBy255((Halves(pixels) & 0xff) * factors);
    const Halves alphaGreen = divideBy255((Halves(pixels) >> 8) * factors);
    return Pixels(redBlue | alphaGreen << 8);
  }

  static Pixels over(Pixels top, Pixels bottom) { return top + fade(bottom, Simd::spreadAlpha(~top)); }

  // Replaces the line's pixels with what `sourceAt(x)` gives.
  template <typename Source>
  static void replaceSpan(uint32_t* line, int count, Source sourceAt) {
    int x = 0;
#pragma GCC unroll 4
    for (; x + kLanes < count; x += kLanes) {
      store(line + x, sourceAt(x));
    }
    const Pixels inside = firstLanes(count - x);
    store(line + x, (sourceAt(x) & inside) | (load(line + x) & ~inside));
  }

  // Blends what `sourceAt(x)` gives over the line. Lanes past the end are cleared, and so change nothing.
  template <typename Source>
  static void blendSpan(uint32_t* line, int count, Lookahead lookahead, Source sourceAt) {
    int x = 0;
#pragma GCC unroll 2
    for (; x + kLanes < count; x += kLanes) {
      prefetch(line + x, lookahead.picture);
      store(line + x, over(sourceAt(x), load(line + x)));
    }
    store(line + x, over(sourceAt(x) & firstLanes(count - x), load(line + x)));
  }

  static void fill(uint32_t* line, uint32_t colour, int count) {
    replaceSpan(line, count, [colour](int) { return splat(colour); });
  }

  static void copy(uint32_t* line, const uint32_t* source, int count) {
    replaceSpan(line, count, [source](int x) {
      prefetch(source + x, kReadAhead);
      return load(source + x);
    });
  }

  static void blendSolid(uint32_t* line, uint32_t colour, int count, Lookahead lookahead) {
    blendSpan(line, count, lookahead, [colour](int) { return splat(colour); });
  }

  static void blend(uint32_t* line, const uint32_t* source, int count, Lookahead lookahead) {
    blendSpan(line, count, lookahead, [source](int x) {
      prefetch(source + x, kReadAhead);
      return load(source + x);
    });
  }

  static void blendFaded(uint32_t* line, const uint32_t* source, uint32_t opacity, int count,
                         Lookahead lookahead) {
    const Halves factors = Halves{} + static_cast<uint16_t>(opacity);
    blendSpan(line, count, lookahead, [source, factors](int x) { return fade(load(source + x), factors); });
  }

  // Whole cache lines bypass the cache, which would otherwise fetch each one only to overwrite it.
  static void storeXrgb(uint8_t* device, const uint32_t* source, int count) {
    const auto* bytes = reinterpret_cast<const uint8_t*>(source);
    const size_t length = count * sizeof(uint32_t);
    size_t done = std::min(-reinterpret_cast<uintptr_t>(device) % kCacheLine, length);
    if (done > 0) std::memcpy(device, bytes, done);
    for (const size_t end = length - (length - done) % kCacheLine; done < end; done += sizeof(Pixels)) {
      Simd::stream(device + done, load(bytes + done));
    }
    if (done < length) std::memcpy(device + done, bytes + done, length - done);
  }

  static void store32(uint8_t* device, const uint32_t* source, ByteOrder order, int count) {
    int x = 0;
    for (; x + kLanes <= count; x += kLanes) {
      store(device + 4 * x, Simd::reorderBytes(load(source + x), order));
    }
    if (x < count) kScalarKernels.store32(device + 4 * x, source + x, order, count - x);
  }

  static Pixels dithered(Pixels pixels, Pixels thresholds) {
    return pixels - (((pixels >> 5) & 0x070007) | ((pixels >> 6) & 0x000300)) + thresholds;
  }

  template <bool kDithered>
  static void store565(uint8_t* device, const uint32_t* source, Rgb565Options options, int count) {
    const Pixels thresholds = kDithered ? load(options.dither) : Pixels{};
    // One multiply-add moves red and blue to their places, five bits above those of RGB565.
    const Halves places = Halves(splat(options.redInLowBits ? 0x00042000 : 0x20000004));
    const auto widePixelsAt = [&](int x) {
      const Pixels pixels = kDithered ? dithered(load(source + x), thresholds) : load(source + x);
      return Simd::multiplyAdd(Halves(pixels & 0xf800f8), places) | (pixels & 0x00fc00);
    };
    int x = 0;
    for (; x + 2 * kLanes <= count; x += 2 * kLanes) {
      store(device + 2 * x, Simd::packBits5To20(widePixelsAt(x), widePixelsAt(x + kLanes)));
    }
    if (x < count) kScalarKernels.store565(device + 2 * x, source + x, options, count - x);
  }

  static void storeAny565(uint8_t* device, const uint32_t* source, Rgb565Options options, int count) {
    (options.dither ? store565<true> : store565<false>)(device, source, options, count);
  }

  static constexpr Kernels table(const char* name, const MeshKernels* mesh) {
    return {name,
            fill,
            copy,
            blendSolid,
            blend,
            blendFaded,
            storeXrgb,
            store32,
            Simd::store24,
            storeAny565,
            PlaneLoops<X86Planes<Simd>>::table(),
            mesh};
  }
};

}  // namespace quayside

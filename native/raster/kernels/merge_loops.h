// The merge modes, as plain loops that the compiler vectorises for each instruction set.
//
// `Isa` is a type of the including file's own, so code built for one instruction set can never be linked
// into another's table. For the same reason nothing here calls into the standard library.
#pragma once

#include "raster/kernels/plane_kernels.h"

namespace quayside {

template <typename Isa>
struct MergeLoops {
  using Value = uint16_t;

  static Value least(Value a, Value b) { return a < b ? a : b; }
  static Value most(Value a, Value b) { return a > b ? a : b; }
  static Value mean(Value a, Value b) { return (a + b + 1) >> 1; }
  static Value sum(Value a, Value b) { return a + least(b, kFull - a); }
  static Value multiplyHigh(Value a, Value b) { return (uint32_t{a} * b) >> 16; }

  // a * b / kFull. It is exact where either is 0 or kFull, so that those leave no error to diffuse.
  static Value product(Value a, Value b) {
    const Value scaled = multiplyHigh(a, b + (b >> 8));
    return most(a, b) == kFull ? least(a, b) : scaled;
  }

  static Value between(Value from, Value to, Value share) {
    const Value weight = share + (share >> 8);
    const Value mixed = from - multiplyHigh(from, weight) + multiplyHigh(to, weight);
    return share == kFull ? to : mixed;
  }

  static Value screen(Value b, Value t) { return kFull - product(kFull - b, kFull - t); }
  static Value overlay(Value b, Value t) { return between(product(b, t), screen(b, t), b); }

  static void mixColours(Chunk& __restrict bottom, const Chunk& __restrict top,
                         const Value* __restrict shares) {
    for (int channel = 0; channel < kAlpha; ++channel) {
      for (int x = 0; x < kChunkPixels; ++x) {
        bottom.planes[channel][x] = between(bottom.planes[channel][x], top.planes[channel][x], shares[x]);
      }
    }
  }

  // Returns whether the result is opaque throughout.
  static bool coverAlpha(Value* __restrict bottom, const Value* __restrict top) {
    Value common = kFull;
    for (int x = 0; x < kChunkPixels; ++x) {
      bottom[x] = screen(bottom[x], top[x]);
      common &= bottom[x];
    }
    return common == kFull;
  }

  static void alphablend(Chunk& bottom, const Chunk& top) {
    coverAlpha(bottom.planes[kAlpha], top.planes[kAlpha]);
    mixColours(bottom, top, top.planes[kAlpha]);
  }

  static void over(Chunk& bottom, const Chunk& top) {
    const Value* alpha = top.planes[kAlpha];
    if (coverAlpha(bottom.planes[kAlpha], alpha)) return mixColours(bottom, top, alpha);
    Value shares[kChunkPixels];
    for (int x = 0; x < kChunkPixels; ++x) {
      const uint32_t total = bottom.planes[kAlpha][x];
      if (alpha[x] == 0) {
        shares[x] = 0;
      } else {
        shares[x] = total <= alpha[x] ? kFull : alpha[x] * uint32_t{kFull} / total;
      }
    }
    mixColours(bottom, top, shares);
  }

  template <typename Formula>
  static void mergePlane(Chunk& __restrict bottom, const Chunk& __restrict top, int channel,
                         Formula formula) {
    for (int x = 0; x < kChunkPixels; ++x) {
      const Value below = bottom.planes[channel][x];
      const Value merged = formula(below, top.planes[channel][x]);
      bottom.planes[channel][x] = top.planes[kAlpha][x] == 0 ? below : merged;
    }
  }

  template <Value (*kColour)(Value, Value), Value (*kOpacity)(Value, Value)>
  static void byChannel(Chunk& bottom, const Chunk& top) {
    for (int channel = 0; channel < kAlpha; ++channel) {
      mergePlane(bottom, top, channel, [](Value b, Value t) { return kColour(b, t); });
    }
    mergePlane(bottom, top, kAlpha, [](Value b, Value t) { return kOpacity(b, t); });
  }

  static Value bottomOnly(Value b, Value) { return b; }
  static Value piledUp(Value b, Value t) { return sum(most(b, t), t); }
  static Value excess(Value b, Value t) { return most(b, t) - t; }
  static Value distance(Value b, Value t) { return most(b, t) - least(b, t); }

  // A colour is its least and greatest channel, and where each channel lies between them, which is its hue.
  // So the modes that swap parts of HSV or HLS need no angle: they move one colour's channels to new bounds.
  struct Bounds {
    uint32_t low;
    uint32_t high;

    uint32_t chroma() const { return high - low; }
    // The most chroma that this lightness allows.
    uint32_t room() const { return low + high <= kFull ? low + high : 2 * kFull - low - high; }
  };

  struct Recolouring {
    bool hueOfTop;
    Bounds bounds;
  };

  static Recolouring hue(Bounds b, Bounds t) { return {t.chroma() != 0, b}; }

  static Recolouring saturate(Bounds b, Bounds t) {
    const bool grey = b.chroma() == 0 || t.high == 0;
    return {false, {grey ? b.high : b.high * t.low / t.high, b.high}};
  }

  static Recolouring value(Bounds b, Bounds t) {
    return {false, {b.high == 0 ? t.high : t.high * b.low / b.high, t.high}};
  }

  static Recolouring colorize(Bounds b, Bounds t) {
    const uint32_t chroma = t.chroma() == 0 ? 0 : b.room() * t.chroma() / t.room();
    return {true, {(b.low + b.high - chroma) / 2, (b.low + b.high + chroma) / 2}};
  }

  static Bounds boundsAt(const Chunk& chunk, int x) {
    const Value blue = chunk.planes[kBlue][x];
    const Value green = chunk.planes[kGreen][x];
    const Value red = chunk.planes[kRed][x];
    return {least(blue, least(green, red)), most(blue, most(green, red))};
  }

  template <Recolouring (*kRule)(Bounds, Bounds)>
  static void byColour(Chunk& bottom, const Chunk& top) {
    for (int x = 0; x < kChunkPixels; ++x) {
      if (top.planes[kAlpha][x] == 0) continue;
      const Bounds below = boundsAt(bottom, x);
      const Bounds above = boundsAt(top, x);
      const Recolouring to = kRule(below, above);
      const Bounds from = to.hueOfTop ? above : below;
      for (int channel = 0; channel < kAlpha; ++channel) {
        const uint32_t rise = (to.hueOfTop ? top : bottom).planes[channel][x] - from.low;
        bottom.planes[channel][x] =
            to.bounds.low + (rise == 0 ? 0 : rise * to.bounds.chroma() / from.chroma());
      }
      bottom.planes[kAlpha][x] = least(bottom.planes[kAlpha][x], top.planes[kAlpha][x]);
    }
  }

  static void merge(Chunk& bottom, const Chunk& top, MergeMode mode) {
    // In the order of MergeMode: the rule for colour, then that for alpha.
    static constexpr void (*kModes[])(Chunk&, const Chunk&) = {
        over,
        alphablend,
        byChannel<mean, mean>,
        byChannel<product, bottomOnly>,
        byChannel<sum, piledUp>,
        byChannel<excess, most>,
        byChannel<distance, most>,
        byChannel<least, least>,
        byChannel<most, most>,
        byChannel<screen, most>,
        byChannel<overlay, most>,
        byColour<hue>,
        byColour<saturate>,
        byColour<value>,
        byColour<colorize>,
        alphablend,
    };
    static_assert(sizeof kModes / sizeof *kModes == static_cast<size_t>(MergeMode::kCount));
    kModes[static_cast<int>(mode)](bottom, top);
  }
};

}  // namespace quayside

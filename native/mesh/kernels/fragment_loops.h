// Shades packed fragments in whole vectors, and writes them to their places.
#pragma once

#include "mesh/kernels/lanes.h"
#include "mesh/kernels/mesh_kernels.h"

namespace quayside {

template <typename Simd>
class FragmentLoops {
 public:
  static void draw(const Material& material, Fragments& fragments, int count, int chunkCount,
                   const Target& target) {
    if (!material.opaque) {
      fill(fragments.colour, count, [](int) { return Pixels{}; });
      fill(fragments.cover, count, [](int) { return Pixels{}; });
    }
    int varying = 0;
    for (int pass = 0; pass < kPassCount; ++pass) {
      if (material.passes[pass].source == Source::kNone) continue;
      const Operation operation = material.passes[pass].operation;
      const bool replaces = operation == Operation::kReplace;
      shade(material, pass, fragments, varying, replaces ? fragments.colour : fragments.source, count);
      mergeColour(operation, fragments, count);
      if (!material.opaque) mergeCover(operation, fragments, count);
    }
    if (material.opaque) return scatterOpaque(fragments, chunkCount, target);
    scatterThrough(fragments, fragments.colour, chunkCount, target.colour);
    if (target.cover) scatterThrough(fragments, fragments.cover, chunkCount, target.cover);
  }

  static void resolve(uint32_t* out, const uint32_t* samples, size_t spacing, int count) {
    for (int x = 0; x < count; x += kLanes) {
      Halves blueRed = Halves{} + kSampleCount / 2;
      Halves greenAlpha = blueRed;
      for (int sample = 0; sample < kSampleCount; ++sample) {
        const Pixels pixels = L::load(samples + sample * spacing + x);
        blueRed += L::blueRed(pixels);
        greenAlpha += L::greenAlpha(pixels);
      }
      const Pixels mean = Pixels(blueRed / kSampleCount | (greenAlpha / kSampleCount) << 8);
      L::store(out + x, mean & lanesBefore(count - x));
    }
  }

  static void filter(uint32_t* line, const uint32_t* colour, const uint32_t* cover, uint32_t opacity,
                     int count) {
    const Pixels shares = L::splat(opacity * 0x01010101);
    for (int x = 0; x < count; x += kLanes) {
      const Pixels below = L::load(line + x);
      const Pixels filtered = L::through(L::load(colour + x), L::load(cover + x), below);
      const Pixels faded = L::through(L::multiply(filtered, shares), shares, below);
      Simd::storeWhere(line + x, lanesBefore(count - x), faded | kOpaqueBlack);
    }
  }

 private:
  using L = Lanes<Simd>;
  using Pixels = typename Simd::Pixels;
  using Halves = typename Simd::Halves;
  using Wide = typename Simd::Wide;
  using Bytes = typename Simd::Bytes;
  static constexpr int kLanes = Simd::kLanes;

  static Pixels lanesBefore(int count) { return L::first(count < kLanes ? count : kLanes); }

  template <typename ValueAt>
  static void fill(uint32_t* plane, int count, ValueAt valueAt) {
    for (int x = 0; x < count; x += kLanes) {
      L::store(plane + x, valueAt(x));
    }
  }

  static void sample(const Texture& texture, bool bilinear, const uint32_t* places, uint32_t* out,
                     int count) {
    const Halves sides = Halves(L::splat(texture.width() | texture.height() << 16));
    const uint32_t* texels = texture.texels();
    const uint32_t stride = texture.stride();
    // The texels' indices wait where their colours will go: an address is quicker to get from memory.
    fill(out, count, [&](int x) {
      return Simd::texelIndex(Pixels(Simd::multiplyHigh(Halves(L::load(places + x)), sides)), stride);
    });
    if (!bilinear) return fill(out, count, [=](int x) { return Simd::fetch(texels, out + x); });

    fill(out, count, [&](int x) {
      const Halves fractions = Halves(L::load(places + x)) * sides;
      const Pixels shares = Pixels(((fractions >> 8) + 1) >> 1);
      const Wide upper = Simd::mixAcross(texels, out + x, shares);
      const Wide lower = Simd::mixAcross(texels + stride, out + x, shares);
      const Wide down = Simd::spread(Pixels(fractions), 1);
      const auto mixed = [](Halves from, Halves to, Halves share) {
        return (Simd::multiplyHigh(from, ~share) + Simd::multiplyHigh(to, share) + kWholeShare / 2) /
               kWholeShare;
      };
      return Simd::narrow(
          {mixed(upper.first, lower.first, down.first), mixed(upper.second, lower.second, down.second)});
    });
  }

  // Writes what one pass gives, and moves `varying` past those that it takes.
  static void shade(const Material& material, int index, const Fragments& fragments, int& varying,
                    uint32_t* out, int count) {
    const Pass& pass = material.passes[index];
    const bool mapped = pass.source == Source::kMap;
    if (mapped) sample(*pass.texture, material.finish.bilinear, fragments.varyings[varying++], out, count);
    const auto tint = [=](auto tintAt) {
      if (!mapped) return fill(out, count, tintAt);
      fill(out, count, [=](int x) { return L::multiply(L::load(out + x), tintAt(x)); });
    };

    if (material.hasVaryingTint(index)) {
      const uint32_t* blueRed = fragments.varyings[varying++];
      const uint32_t* greenAlpha = fragments.varyings[varying++];
      tint([=](int x) {
        const Pixels colour =
            (L::load(blueRed + x) >> 8 & 0x00ff00ff) | (L::load(greenAlpha + x) & 0xff00ff00);
        // Rounding must not lift a premultiplied channel above its alpha.
        const Bytes alpha = Bytes(L::alphaInAllChannels(colour));
        return Pixels(Bytes(colour) < alpha ? Bytes(colour) : alpha);
      });
    } else if (const uint32_t colour = material.prepared(index, pass.colour); !mapped || ~colour != 0) {
      tint([colour](int) { return L::splat(colour); });
    }
  }

  // What is clear in a map multiplies by one.
  static Pixels asFactor(Pixels source) { return Simd::addSaturated(source, L::alphaInAllChannels(~source)); }

  template <typename Merge>
  static void merge(uint32_t* plane, const uint32_t* source, int count, Merge merged) {
    fill(plane, count, [=](int x) { return merged(L::load(source + x), L::load(plane + x)); });
  }

  static void mergeColour(Operation operation, Fragments& fragments, int count) {
    const auto by = [&](auto merged) { merge(fragments.colour, fragments.source, count, merged); };
    if (operation == Operation::kBlend) {
      by([](Pixels source, Pixels old) { return L::through(source, L::alphaInAllChannels(source), old); });
    } else if (operation == Operation::kAdd) {
      by([](Pixels source, Pixels old) { return Simd::addSaturated(source & ~kOpaqueBlack, old); });
    } else if (operation == Operation::kModulate) {
      by([](Pixels source, Pixels old) { return L::multiply(asFactor(source), old); });
    }
  }

  static void mergeCover(Operation operation, Fragments& fragments, int count) {
    const auto by = [&](auto merged) { merge(fragments.cover, fragments.source, count, merged); };
    if (operation == Operation::kBlend) {
      by([](Pixels source, Pixels old) { return ~L::multiply(L::alphaInAllChannels(~source), ~old); });
    } else if (operation == Operation::kModulate) {
      by([](Pixels source, Pixels old) { return ~L::multiply(asFactor(source), ~old); });
    }
  }

  template <typename ValueOf>
  static void scatter(const Fragments& fragments, int chunkCount, uint32_t* plane, ValueOf valueOf) {
    for (int index = 0; index < chunkCount; ++index) {
      const Fragments::Chunk chunk = fragments.chunks[index];
      uint32_t* pixels = plane + chunk.firstPixel;
      Simd::storeWhere(pixels, L::load(fragments.masks + index * kLanes),
                       valueOf(chunk.firstFragment, pixels));
    }
  }

  static void scatterOpaque(const Fragments& fragments, int chunkCount, const Target& target) {
    scatter(fragments, chunkCount, target.colour,
            [&](uint32_t at, const uint32_t*) { return L::load(fragments.colour + at) | kOpaqueBlack; });
    if (target.cover)
      scatter(fragments, chunkCount, target.cover, [](uint32_t, const uint32_t*) { return ~Pixels{}; });
  }

  static void scatterThrough(const Fragments& fragments, const uint32_t* tops, int chunkCount,
                             uint32_t* plane) {
    scatter(fragments, chunkCount, plane, [&](uint32_t at, const uint32_t* pixels) {
      return L::through(L::load(tops + at), L::load(fragments.cover + at), L::load(pixels));
    });
  }
};

}  // namespace quayside

// The plane kernels that every instruction set shares. `Isa` supplies those that no compiler vectorises:
// markRepeats, diffuse, weighBlock and transposeEight. See merge_loops.h for why this is a template.
#pragma once

#include "raster/kernels/merge_loops.h"

namespace quayside {

template <typename Isa>
struct PlaneLoops {
  static void ramp(uint8_t* __restrict values, int32_t start, int32_t step, int count) {
    auto value = static_cast<uint32_t>(start);
    for (int x = 0; x < count; ++x) {
      values[x] = value >> 22;
      value += step;
    }
  }

  static Coverage coverageOf(const uint8_t* alpha) {
    uint64_t words[kChunkPixels / sizeof(uint64_t)];
    __builtin_memcpy(words, alpha, sizeof words);
    uint64_t any = 0;
    uint64_t all = ~uint64_t{0};
    for (const uint64_t word : words) {
      any |= word;
      all &= word;
    }
    if (any == 0) return Coverage::kClear;
    return ~all == 0 ? Coverage::kOpaque : Coverage::kMixed;
  }

  static void widen(uint16_t* __restrict plane, const uint8_t* __restrict values, uint16_t tint) {
    for (int x = 0; x < kChunkPixels; ++x) {
      plane[x] = MergeLoops<Isa>::least(values[x] * tint, kFull / 2) * 2;
    }
  }

  static void split(Chunk& __restrict chunk, const uint32_t* __restrict pixels) {
    const auto* bytes = reinterpret_cast<const uint8_t*>(pixels);
    for (int x = 0; x < kChunkPixels; ++x) {
      for (int channel = 0; channel < kChannelCount; ++channel) {
        chunk.planes[channel][x] = bytes[4 * x + channel] << 8;
      }
    }
  }

  static void join(uint32_t* __restrict pixels, const Chunk& __restrict chunk) {
    auto* bytes = reinterpret_cast<uint8_t*>(pixels);
    for (int x = 0; x < kChunkPixels; ++x) {
      for (int channel = 0; channel < kChannelCount; ++channel) {
        bytes[4 * x + channel] = static_cast<uint16_t>(chunk.planes[channel][x] + 128) >> 8;
      }
    }
  }

  static void toSamples(int16_t* __restrict samples, const uint8_t* __restrict values,
                        const uint8_t* __restrict alpha, int count) {
    if (alpha == nullptr) {
      for (int x = 0; x < count; ++x) {
        samples[x] = static_cast<int16_t>(values[x] * 255 - kSampleBias);
      }
      return;
    }
    for (int x = 0; x < count; ++x) {
      samples[x] = static_cast<int16_t>(values[x] * alpha[x] - kSampleBias);
    }
  }

  static void fromSamples(uint8_t* __restrict values, const int16_t* __restrict samples, int count) {
    for (int x = 0; x < count; ++x) {
      const auto rounded = static_cast<uint16_t>(samples[x] + kSampleBias + 128);
      values[x] = static_cast<uint16_t>(rounded + (rounded >> 8)) >> 8;
    }
  }

  // No processor divides vectors of integers, and all round a division of floats alike.
  static void invertAlpha(uint32_t* __restrict inverses, const int16_t* __restrict alpha, int count) {
    for (int x = 0; x < count; ++x) {
      const int sample = alpha[x] + kSampleBias;
      inverses[x] = static_cast<int32_t>(float{255 << 23} / static_cast<float>(sample + (sample == 0)));
    }
  }

  static void unweigh(uint8_t* __restrict values, const int16_t* __restrict samples,
                      const uint32_t* __restrict inverses, int count) {
    for (int x = 0; x < count; ++x) {
      values[x] = ((samples[x] + kSampleBias) * inverses[x] + (1 << 22)) >> 23;
    }
  }

  static void weighRows(int16_t* out, const int16_t* const* rows, const Taps& taps, int count) {
    const Taps held = taps;
    for (int x = 0; x < count; x += kSampleBlock) {
      Isa::weighBlock(out + x, held, [rows, x](int tap) { return rows[tap] + x; });
    }
  }

  static void weighBlocks(int16_t* out, const int16_t* blocks, const Taps* taps, int count) {
    for (int index = 0; index < count; ++index) {
      const int16_t* first = blocks + taps[index].first * kSampleBlock;
      Isa::weighBlock(out + index * kSampleBlock, taps[index],
                      [first](int tap) { return first + tap * kSampleBlock; });
    }
  }

  static void transpose(int16_t* out, size_t outStride, const int16_t* in, size_t inStride, int rows,
                        int columns) {
    for (int y = 0; y < rows; y += 8) {
      for (int x = 0; x < columns; x += 8) {
        Isa::transposeEight(out + x * outStride + y, outStride, in + y * inStride + x, inStride);
      }
    }
  }

  static constexpr PlaneKernels table() {
    return {Isa::markRepeats,
            ramp,
            coverageOf,
            widen,
            Isa::diffuse,
            MergeLoops<Isa>::merge,
            split,
            join,
            toSamples,
            fromSamples,
            invertAlpha,
            unweigh,
            weighRows,
            weighBlocks,
            transpose};
  }
};

}  // namespace quayside

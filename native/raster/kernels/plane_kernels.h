// The inner loops of image operations, which work on planes: one channel of a stretch of one row.
#pragma once

#include <cstddef>
#include <cstdint>

namespace quayside {

// A channel's number is also its byte in 0xAARRGGBB.
enum ChannelIndex { kBlue, kGreen, kRed, kAlpha, kChannelCount };

// AfterStep's fifteen, after kOver. That is the same as kAlphablend wherever the bottom is opaque; elsewhere
// it weighs the bottom's colour by the bottom's alpha, and so leaves no dark fringe.
enum class MergeMode {
  kOver,
  kAlphablend,
  kAllanon,
  kTint,
  kAdd,
  kSub,
  kDiff,
  kDarken,
  kLighten,
  kScreen,
  kOverlay,
  kHue,
  kSaturate,
  kValue,
  kColorize,
  kDissipate,
  kCount
};

// 255 with eight bits of fraction. Products are formed in 32 bits, and saturate to this.
constexpr uint16_t kFull = 0xff00;

// Short enough to pass over the clear parts of a layer; a fixed length lets every loop be whole vectors.
constexpr int kChunkPixels = 64;

// Straight pixels in fixed point.
struct alignas(32) Chunk {
  uint16_t planes[kChannelCount][kChunkPixels];
};

// What is common to all the values of a chunk's plane.
enum class Coverage { kClear, kMixed, kOpaque };

// Resampling works on samples: a value times a factor from 0 to 255, less this to make it signed.
constexpr int kSampleBias = 0x8000;
constexpr int kWeightBits = 14;
// Samples are weighed this many at a time, and so their rows are padded to a multiple of it.
constexpr int kSampleBlock = 16;

// The source rows that make one row. They are an even number, and their weights add up to 1 << kWeightBits.
struct Taps {
  int first;
  int count;
  const int16_t* weights;
};

struct PlaneKernels {
  // Sets bit x of `marks` where values[x] equals values[x + 1]. Reads words * 64 + 1 values.
  void (*markRepeats)(uint64_t* marks, const uint8_t* values, int words);
  // Whole parts of `start`, `start + step` and so on, which are in 8.22.
  void (*ramp)(uint8_t* values, int32_t start, int32_t step, int count);

  // Each of these takes kChunkPixels values. A tint of 128 changes nothing.
  Coverage (*coverageOf)(const uint8_t* alpha);
  void (*widen)(uint16_t* plane, const uint8_t* values, uint16_t tint);
  // Carries each fraction on to the next value, starting with `error`. Returns what is left over.
  uint8_t (*diffuse)(uint8_t* values, const uint16_t* plane, uint8_t error);
  // For kDissipate, the caller has already cleared the pixels that are not chosen.
  void (*merge)(Chunk& bottom, const Chunk& top, MergeMode mode);
  // From and to 0xAARRGGBB, rounding.
  void (*split)(Chunk& chunk, const uint32_t* pixels);
  void (*join)(uint32_t* pixels, const Chunk& chunk);

  // Without `alpha`, the factor is 255.
  void (*toSamples)(int16_t* samples, const uint8_t* values, const uint8_t* alpha, int count);
  // Undoes a factor of 255.
  void (*fromSamples)(uint8_t* values, const int16_t* samples, int count);
  // Samples of alpha give the factors, in 9.23, that undo it in samples of colour.
  void (*invertAlpha)(uint32_t* inverses, const int16_t* alpha, int count);
  void (*unweigh)(uint8_t* values, const int16_t* samples, const uint32_t* inverses, int count);
  // The weighted mean of `rows`, which has one for each tap.
  void (*weighRows)(int16_t* out, const int16_t* const* rows, const Taps& taps, int count);
  // The same for many outputs, where each row is one block and follows the one before it in memory.
  void (*weighBlocks)(int16_t* out, const int16_t* blocks, const Taps* taps, int count);
  // Rows become columns. Both counts are multiples of 8.
  void (*transpose)(int16_t* out, size_t outStride, const int16_t* in, size_t inStride, int rows,
                    int columns);
};

}  // namespace quayside

// The encoding of one channel of one scanline: a sequence of blocks, told apart by their first byte.
//
//   0nnnnnnn  b0 .. bn        n + 1 literal bytes, for n up to 126
//   01111111  b0 ..           the whole line as it is
//   10nnnnnn  b               b, n + 3 times
//   11nnnnnn  nnnnnnnn  b     b, n + 1 times (n has 14 bits, so one block can cover the widest line)
//
// Channels are coded apart because they repeat apart: a glyph is one colour with varying alpha, and a
// photo is one alpha with varying colour. Runs of whole pixels would find neither. A line that runs would
// hardly shorten, as in a photo, is kept as it is, and can then be read where it lies.
#pragma once

#include <cstddef>
#include <cstdint>

namespace quayside {

// The coders move short blocks as whole vectors, and so may pass the end of any buffer by this much.
constexpr int kCoderOverrun = 32;

// The room that the encoders need, overrun included.
constexpr size_t encodingRoom(int width) { return width + width / 64 + 2 + kCoderOverrun; }

// Each of these returns the end of what it wrote.
uint8_t* encodeLine(uint8_t* encoded, const uint8_t* values, int width);
uint8_t* encodePlainLine(uint8_t* encoded, const uint8_t* values, int width);

// Returns the values: within `encoded` for a line kept as it is, otherwise in `buffer`.
const uint8_t* decodeLine(const uint8_t* encoded, uint8_t* buffer, int width);

size_t encodedLength(const uint8_t* encoded, int width);

}  // namespace quayside

#include "raster/run_length.h"

#include <algorithm>
#include <cstring>

#include "raster/kernels/kernels.h"
#include "raster/pixel.h"

namespace quayside {
namespace {

constexpr int kPlainLineTag = 0x7f;
constexpr int kShortRunTag = 0x80;
constexpr int kLongRunTag = 0xc0;
constexpr int kLengthBits = 0x3f;
constexpr int kMaxLiterals = 127;
// A run of two would cost as much as its literals, and split their block besides.
constexpr int kMinRun = 3;
constexpr int kMaxShortRun = kLengthBits + kMinRun;
// Runs must save one byte in this many to be worth their decoding.
constexpr int kLeastSaving = 16;

constexpr int kWordBits = 64;
constexpr int kMaxWords = kMaxSide / kWordBits + 1;

// Sets bit x where values x, x + 1 and x + 2 are equal, so a run of n shows as n - 2 bits in a row. The last
// of the words has a bit to spare. Returns the number of bits set, which is near the bytes that runs save.
int markRuns(uint64_t* marks, const uint8_t* values, int width) {
  const auto markRepeats = imageKernels().markRepeats;
  const int whole = (width - 1) / kWordBits;
  const int rest = width - whole * kWordBits;
  uint8_t tail[kWordBits + 1] = {};
  std::memcpy(tail, values + whole * kWordBits, rest);
  markRepeats(marks, values, whole);
  markRepeats(marks + whole, tail, 1);
  marks[whole] &= (uint64_t{1} << (rest - 1)) - 1;
  marks[whole + 1] = 0;

  int count = 0;
  for (int word = 0; word <= whole; ++word) {
    marks[word] &= marks[word] >> 1 | marks[word + 1] << (kWordBits - 1);
    if (marks[word] != 0) count += __builtin_popcountll(marks[word]);
  }
  return count;
}

uint8_t* appendLiterals(uint8_t* encoded, const uint8_t* values, int count) {
  for (int start = 0; start < count; start += kMaxLiterals) {
    const int length = std::min(count - start, kMaxLiterals);
    *encoded++ = length - 1;
    encoded = std::copy_n(values + start, length, encoded);
  }
  return encoded;
}

uint8_t* appendRun(uint8_t* encoded, uint8_t value, int length) {
  if (length <= kMaxShortRun) {
    *encoded++ = kShortRunTag | (length - kMinRun);
  } else {
    *encoded++ = kLongRunTag | ((length - 1) >> 8);
    *encoded++ = (length - 1) & 0xff;
  }
  *encoded++ = value;
  return encoded;
}

// Calls literals(bytes, x, length) and run(value, x, length) for the blocks. Returns their end.
template <typename Literals, typename Run>
const uint8_t* forEachBlock(const uint8_t* encoded, int width, Literals literals, Run run) {
  for (int x = 0, length = 0; x < width; x += length) {
    const int head = *encoded++;
    if (head < kShortRunTag) {
      length = head == kPlainLineTag ? width : head + 1;
      literals(encoded, x, length);
      encoded += length;
    } else {
      length = head & kLengthBits;
      length = head < kLongRunTag ? length + kMinRun : (length << 8 | *encoded++) + 1;
      run(*encoded++, x, length);
    }
  }
  return encoded;
}

}  // namespace

uint8_t* encodePlainLine(uint8_t* encoded, const uint8_t* values, int width) {
  *encoded = kPlainLineTag;
  return std::copy_n(values, width, encoded + 1);
}

uint8_t* encodeLine(uint8_t* encoded, const uint8_t* values, int width) {
  uint64_t marks[kMaxWords];
  if (markRuns(marks, values, width) <= width / kLeastSaving) return encodePlainLine(encoded, values, width);

  int done = 0;
  int runStart = 0;
  uint64_t inRun = 0;
  for (int word = 0; word * kWordBits < width; ++word) {
    for (uint64_t edges = marks[word] ^ (marks[word] << 1 | inRun); edges != 0; edges &= edges - 1) {
      const int x = word * kWordBits + __builtin_ctzll(edges);
      inRun ^= 1;
      if (inRun) {
        runStart = x;
        continue;
      }
      encoded = appendLiterals(encoded, values + done, runStart - done);
      done = x + kMinRun - 1;
      encoded = appendRun(encoded, values[runStart], done - runStart);
    }
  }
  return appendLiterals(encoded, values + done, width - done);
}

const uint8_t* decodeLine(const uint8_t* encoded, uint8_t* buffer, int width) {
  if (*encoded == kPlainLineTag) return encoded + 1;
  forEachBlock(
      encoded, width,
      [buffer](const uint8_t* bytes, int x, int length) {
        std::memcpy(buffer + x, bytes, kCoderOverrun);
        if (length > kCoderOverrun) std::memcpy(buffer + x, bytes, length);
      },
      [buffer](uint8_t value, int x, int length) {
        std::memset(buffer + x, value, kCoderOverrun);
        if (length > kCoderOverrun) std::memset(buffer + x, value, length);
      });
  return buffer;
}

size_t encodedLength(const uint8_t* encoded, int width) {
  const auto pass = [](auto, int, int) {};
  return forEachBlock(encoded, width, pass, pass) - encoded;
}

}  // namespace quayside

// The plane kernels that NEON needs by hand. Only neon.cc includes this.
#pragma once

#include <arm_neon.h>

#include "raster/kernels/plane_loops.h"

namespace quayside {

struct NeonPlanes {
  // NEON has no instruction that gathers a bit from each byte; adding neighbours three times does that.
  static void markRepeats(uint64_t* marks, const uint8_t* values, int words) {
    const uint8x16_t places = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
    for (int word = 0; word < words; ++word, values += 64) {
      uint8x8_t pairs[4];
      for (int part = 0; part < 4; ++part) {
        const uint8_t* start = values + 16 * part;
        const uint8x16_t bits = vandq_u8(vceqq_u8(vld1q_u8(start), vld1q_u8(start + 1)), places);
        pairs[part] = vpadd_u8(vget_low_u8(bits), vget_high_u8(bits));
      }
      vst1_u8(reinterpret_cast<uint8_t*>(marks + word),
              vpadd_u8(vpadd_u8(pairs[0], pairs[1]), vpadd_u8(pairs[2], pairs[3])));
    }
  }

  // The running sum of the fractions wraps around exactly where a whole one is due.
  static uint8_t diffuse(uint8_t* values, const uint16_t* plane, uint8_t error) {
    const uint8x16_t zero = vdupq_n_u8(0);
    uint8x16_t carried = vdupq_n_u8(error);
    for (int x = 0; x < kChunkPixels; x += 16) {
      const uint8x16x2_t bytes = vld2q_u8(reinterpret_cast<const uint8_t*>(plane + x));
      const uint8x16_t fractions = bytes.val[0];
      uint8x16_t sums = vaddq_u8(fractions, vextq_u8(zero, fractions, 15));
      sums = vaddq_u8(sums, vextq_u8(zero, sums, 14));
      sums = vaddq_u8(sums, vextq_u8(zero, sums, 12));
      sums = vaddq_u8(vaddq_u8(sums, vextq_u8(zero, sums, 8)), carried);
      vst1q_u8(values + x, vsubq_u8(bytes.val[1], vcltq_u8(sums, fractions)));
      carried = vdupq_lane_u8(vget_high_u8(sums), 7);
    }
    return vgetq_lane_u8(carried, 0);
  }

  template <typename RowOf>
  static void weighBlock(int16_t* out, const Taps& taps, RowOf rowOf) {
    int32x4_t sums[kSampleBlock / 4] = {};
    for (int tap = 0; tap < taps.count; ++tap) {
      const int16_t* row = rowOf(tap);
      for (int half = 0; half < 2; ++half) {
        const int16x8_t samples = vld1q_s16(row + 8 * half);
        sums[2 * half] = vmlal_n_s16(sums[2 * half], vget_low_s16(samples), taps.weights[tap]);
        sums[2 * half + 1] = vmlal_n_s16(sums[2 * half + 1], vget_high_s16(samples), taps.weights[tap]);
      }
    }
    for (int half = 0; half < 2; ++half) {
      vst1q_s16(out + 8 * half, vcombine_s16(vrshrn_n_s32(sums[2 * half], kWeightBits),
                                             vrshrn_n_s32(sums[2 * half + 1], kWeightBits)));
    }
  }

  static void transposeEight(int16_t* out, size_t outStride, const int16_t* in, size_t inStride) {
    int16x8_t rows[8];
    for (int y = 0; y < 8; ++y) {
      rows[y] = vld1q_s16(in + y * inStride);
    }
    // Three perfect shuffles swap the three bits of a row's number with those of a column's.
    for (int round = 0; round < 3; ++round) {
      int16x8x2_t zipped[4];
      for (int y = 0; y < 4; ++y) {
        zipped[y] = vzipq_s16(rows[y], rows[y + 4]);
      }
      for (int y = 0; y < 8; ++y) {
        rows[y] = zipped[y / 2].val[y % 2];
      }
    }
    for (int y = 0; y < 8; ++y) {
      vst1q_s16(out + y * outStride, rows[y]);
    }
  }
};

}  // namespace quayside

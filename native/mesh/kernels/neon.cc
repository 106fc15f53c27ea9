// NEON, for both ARM targets. On 32-bit ARM its floats are not IEEE's, so there the compiler leaves those to
// VFP.
#include <arm_neon.h>

#include "mesh/kernels/span_loops.h"
#include "raster/kernels/kernels.h"

namespace quayside {
namespace {

struct Neon : LaneByLane<Neon, 4> {
  // Small boards have short pipelines.
  static constexpr bool kSkipsEmptySpans = true;

  static Halves multiplyHigh(Halves a, Halves b) {
    const uint32x4_t low = vmull_u16(vget_low_u16(uint16x8_t(a)), vget_low_u16(uint16x8_t(b)));
#if defined(__aarch64__)
    const uint32x4_t high = vmull_high_u16(uint16x8_t(a), uint16x8_t(b));
#else
    const uint32x4_t high = vmull_u16(vget_high_u16(uint16x8_t(a)), vget_high_u16(uint16x8_t(b)));
#endif
    return Halves(vuzpq_u16(vreinterpretq_u16_u32(low), vreinterpretq_u16_u32(high)).val[1]);
  }

  static Pixels addSaturated(Pixels a, Pixels b) { return Pixels(vqaddq_u8(uint8x16_t(a), uint8x16_t(b))); }

  static Pixels timesColumns(Pixels alike, Pixels numbers, uint32_t x) { return alike * (numbers + x); }

  static bool any(Pixels mask) {
    const uint16x4_t halves = vmovn_u32(uint32x4_t(mask));
#if defined(__aarch64__)
    return vget_lane_u64(vreinterpret_u64_u16(halves), 0) != 0;
#else
    // GCC would pass 64 bits through the stack.
    return vget_lane_u32(vreinterpret_u32_u16(vpmax_u16(halves, halves)), 0) != 0;
#endif
  }

  static void storeWhere(uint32_t* to, Pixels mask, Pixels pixels) {
    vst1q_u32(to, vbslq_u32(uint32x4_t(mask), uint32x4_t(pixels), vld1q_u32(to)));
  }

  static void fetchPairs(const uint32_t* texels, const uint32_t* indices, Pixels& left, Pixels& right) {
    const auto pairOf = [&](int lane) { return vld1_u32(texels + indices[lane]); };
    const uint32x4x2_t parted =
        vuzpq_u32(vcombine_u32(pairOf(0), pairOf(1)), vcombine_u32(pairOf(2), pairOf(3)));
    left = Pixels(parted.val[0]);
    right = Pixels(parted.val[1]);
  }
};

}  // namespace

const MeshKernels kNeonMeshKernels = SpanLoops<Neon>::table();

}  // namespace quayside

// One pixel at a time. This defines each wrapped instruction: the other tables must match it byte for byte.
#include "mesh/kernels/span_loops.h"
#include "raster/kernels/kernels.h"

namespace quayside {
namespace {

struct Scalar : LaneByLane<Scalar, 1> {
  static Halves multiplyHigh(Halves a, Halves b) {
    const auto high = [&](int half) { return static_cast<uint16_t>(uint32_t{a[half]} * b[half] >> 16); };
    return Halves{high(0), high(1)};
  }

  static Pixels addSaturated(Pixels a, Pixels b) {
    uint32_t sums = 0;
    for (int shift = 0; shift < 32; shift += 8) {
      sums |= std::min(((a[0] >> shift) & 0xff) + ((b[0] >> shift) & 0xff), 255U) << shift;
    }
    return Pixels{sums};
  }

  static bool any(Pixels mask) { return mask[0] != 0; }
};

}  // namespace

const MeshKernels kScalarMeshKernels = SpanLoops<Scalar>::table();

}  // namespace quayside

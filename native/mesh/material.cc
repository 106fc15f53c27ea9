#include "mesh/material.h"

namespace quayside {
namespace {

Varying placeInMap(const Pass& pass, int index, bool bilinear) {
  Varying varying{pass.chromeBall ? Varying::kChromeUv : Varying::kVertexUv, index, {}, {}};
  const Texture& texture = *pass.texture;
  const double sides[2] = {static_cast<double>(texture.width()), static_cast<double>(texture.height())};
  // The kernels cut a place down to 16 bits; half of the last one makes that round.
  constexpr double kRounding = 0.5 / 65536;
  for (int axis = 0; axis < 2; ++axis) {
    const double scale = (sides[axis] - 2 * texture.border()) / sides[axis];
    const double offset = (texture.border() - (bilinear ? 0.5 : 0)) / sides[axis] + kRounding;
    varying.scale[0][axis] = scale;
    varying.offset[0][axis] = offset;
    // The inside's normal is the opposite, and so is its place on the ball.
    varying.scale[1][axis] = pass.chromeBall ? -scale : scale;
    varying.offset[1][axis] = pass.chromeBall ? offset + scale : offset;
  }
  return varying;
}

}  // namespace

Material::Material(const Pass& first, const Pass& second, const Finish& finish)
    : passes{first, second}, finish(finish) {
  for (int index = 0; index < kPassCount; ++index) {
    Pass& pass = passes[index];
    if (pass.source == Source::kNone) continue;
    visible = true;
    opaque |= pass.operation == Operation::kReplace;
    filters |= pass.operation == Operation::kAdd || pass.operation == Operation::kModulate;
    if (pass.source == Source::kMap) varyings[varyingCount++] = placeInMap(pass, index, finish.bilinear);
    if (hasVaryingTint(index)) {
      varyings[varyingCount++] = {Varying::kBlueRed, index, {}, {}};
      varyings[varyingCount++] = {Varying::kGreenAlpha, index, {}, {}};
    }
  }
  filters &= !opaque;
}

}  // namespace quayside

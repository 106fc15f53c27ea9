#pragma once

#include "mesh/projection.h"

namespace quayside {

// Each of five planes can add a corner to a triangle. Rounding can fold a huge one, and so add more.
constexpr int kMaxClippedCorners = 16;

// Writes what is left of a triangle beyond the near plane and within the guard band, and returns how many
// corners that has. `corners` are those of the whole mesh. Triangles that share an edge cut it alike.
int clipTriangle(const Projection& projection, const Triangle& triangle, const Corner* corners, Corner* out);

}  // namespace quayside

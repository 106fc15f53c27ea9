// Plain loops over a block of vertices, which the compiler vectorises for each instruction set. `Simd` only
// keeps the copies apart.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstring>

#include "mesh/projection.h"

namespace quayside {

template <typename Simd>
class VertexLoops {
 public:
  static float project(const Projection& projection, Corner* corners) {
    const StagedObject& object = *projection.object;
    const Mesh& mesh = *object.mesh;
    const bool lit = object.lighting == Lighting::kGouraud;
    Block block{};
    std::fill_n(block.nearest, kVertexBlock, kMaxDistance);
    for (size_t first = 0; first < mesh.vertexCount(); first += kVertexBlock) {
      place(projection, first, block);
      if (lit || projection.needsChromeBall) turnNormals(projection, first, block);
      if (projection.needsChromeBall) reflect(block);
      if (lit) light(object.lights, 1, block, block.light[0]);
      if (lit) light(object.lights, -1, block, block.light[1]);

      const size_t count = std::min(kVertexBlock, mesh.vertexCount() - first);
      for (size_t index = 0; index < count; ++index) {
        const size_t vertex = first + index;
        corners[vertex] = {
            block.x[index],
            block.y[index],
            block.position[2][index],
            block.needsClipping[index],
            {{mesh.field(kU)[vertex], mesh.field(kV)[vertex]}, {block.ball[0][index], block.ball[1][index]}},
            mesh.colours()[vertex],
            {block.light[0][index], block.light[1][index]}};
      }
    }
    return *std::min_element(block.nearest, block.nearest + kVertexBlock);
  }

 private:
  struct Block {
    float position[3][kVertexBlock];
    float normal[3][kVertexBlock];
    float ball[2][kVertexBlock];
    float nearest[kVertexBlock];
    int32_t x[kVertexBlock];
    int32_t y[kVertexBlock];
    uint32_t needsClipping[kVertexBlock];
    uint32_t light[2][kVertexBlock];
  };

  // What is not a number becomes `low`.
  static float bounded(float value, float low, float high) {
    const float raised = value > low ? value : low;
    return raised < high ? raised : high;
  }

  // A float of this size has no room for a fraction, so adding it rounds.
  static int32_t rounded(float value) {
    constexpr float kWhole = 3 << 22;
    return static_cast<int32_t>(value + kWhole) - (3 << 22);
  }

  static void multiply(const float* row, float offset, const Mesh& mesh, int field, size_t first,
                       float* __restrict out) {
    const float* x = mesh.field(field) + first;
    const float* y = mesh.field(field + 1) + first;
    const float* z = mesh.field(field + 2) + first;
    for (size_t index = 0; index < kVertexBlock; ++index) {
      out[index] = row[0] * x[index] + row[1] * y[index] + row[2] * z[index] + offset;
    }
  }

  static void place(const Projection& projection, size_t first, Block& __restrict block) {
    const StagedObject& object = *projection.object;
    for (int axis = 0; axis < 3; ++axis) {
      const float* row = projection.matrix[axis];
      multiply(row, row[3], *object.mesh, kPosition, first, block.position[axis]);
    }
    constexpr float kGuard = kGuardBand * kSubpixels;
    const float across = object.focal[0] * kSubpixels;
    const float down = -object.focal[1] * kSubpixels;
    for (size_t index = 0; index < kVertexBlock; ++index) {
      const float distance = block.position[2][index];
      const float nearness = 1 / distance;
      const float x = block.position[0][index] * nearness * across;
      const float y = block.position[1][index] * nearness * down;
      const bool fits = (distance >= kNearPlane) & (distance <= kMaxDistance) & (std::abs(x) <= kGuard) &
                        (std::abs(y) <= kGuard);
      block.needsClipping[index] = !fits;
      block.x[index] = projection.centre[0] + rounded(bounded(x, -kGuard, kGuard));
      block.y[index] = projection.centre[1] + rounded(bounded(y, -kGuard, kGuard));
      const float candidate = fits ? distance : kMaxDistance;
      block.nearest[index] = candidate < block.nearest[index] ? candidate : block.nearest[index];
    }
  }

  static float inverseLength(float x, float y, float z) { return 1 / std::sqrt(x * x + y * y + z * z); }

  static void turnNormals(const Projection& projection, size_t first, Block& __restrict block) {
    auto& normal = block.normal;
    for (int axis = 0; axis < 3; ++axis) {
      multiply(projection.normalMatrix[axis], 0, *projection.object->mesh, kNormal, first, normal[axis]);
    }
    for (size_t index = 0; index < kVertexBlock; ++index) {
      const float scale = inverseLength(normal[0][index], normal[1][index], normal[2][index]);
      normal[0][index] *= scale;
      normal[1][index] *= scale;
      normal[2][index] *= scale;
    }
  }

  // Finds the place with the same normal on a mirror ball that lies in the same direction as the vertex.
  // OpenGL's sphere map keeps the ball straight ahead, and so sparkles wherever a ray grazes the model.
  static void reflect(Block& block) {
    const auto& normal = block.normal;
    const auto& ray = block.position;
    for (size_t index = 0; index < kVertexBlock; ++index) {
      const float x = ray[0][index];
      const float y = ray[1][index];
      const float z = ray[2][index];
      const float length = std::sqrt(x * x + y * y + z * z);
      const float facing = x * normal[0][index] + y * normal[1][index] + z * normal[2][index];
      // The normal is turned by the least turn that brings the ray straight ahead.
      const float turn = (facing + normal[2][index] * length) / (length * (length + z));
      block.ball[0][index] = bounded(0.5F + 0.5F * (normal[0][index] - x * turn), 0, 1);
      block.ball[1][index] = bounded(0.5F - 0.5F * (normal[1][index] - y * turn), 0, 1);
    }
  }

  static void light(const Lights& lights, float side, const Block& block, uint32_t* __restrict out) {
    float sums[3][kVertexBlock];
    for (int channel = 0; channel < 3; ++channel) {
      std::fill_n(sums[channel], kVertexBlock, lights.ambient[channel] + 0.5F);
    }
    for (int number = 0; number < lights.count; ++number) {
      const Light& lamp = lights.directional[number];
      for (size_t index = 0; index < kVertexBlock; ++index) {
        const float facing = block.normal[0][index] * lamp.towards[0] +
                             block.normal[1][index] * lamp.towards[1] +
                             block.normal[2][index] * lamp.towards[2];
        const float share = bounded(side * facing, 0, 1);
        sums[0][index] += share * lamp.colour[0];
        sums[1][index] += share * lamp.colour[1];
        sums[2][index] += share * lamp.colour[2];
      }
    }
    for (size_t index = 0; index < kVertexBlock; ++index) {
      const auto level = [&](int channel) {
        return static_cast<int32_t>(bounded(sums[channel][index], 0, 255));
      };
      out[index] = argb(255, level(0), level(1), level(2));
    }
  }
};

}  // namespace quayside

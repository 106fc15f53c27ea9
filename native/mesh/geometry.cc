#include "mesh/geometry.h"

#include <algorithm>
#include <cmath>

#include "mesh/clipper.h"

namespace quayside {
namespace {

// Normals go by the cofactors, which keep them square to a surface that is stretched.
void setNormalMatrix(Projection& projection) {
  const auto& matrix = projection.object->matrix;
  double cofactors[3][3];
  double largest = 0;
  for (int row = 0; row < 3; ++row) {
    const double* below = matrix[(row + 1) % 3];
    const double* last = matrix[(row + 2) % 3];
    for (int column = 0; column < 3; ++column) {
      const int next = (column + 1) % 3;
      const int after = (column + 2) % 3;
      cofactors[row][column] = below[next] * last[after] - below[after] * last[next];
      largest = std::max(largest, std::abs(cofactors[row][column]));
    }
  }
  projection.mirrors =
      matrix[0][0] * cofactors[0][0] + matrix[0][1] * cofactors[0][1] + matrix[0][2] * cofactors[0][2] < 0;
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 3; ++column) {
      projection.normalMatrix[row][column] =
          cofactors[row][column] / (projection.mirrors ? -largest : largest);
    }
  }
}

uint32_t flatLight(const Projection& projection, const Triangle& triangle, bool showsInside) {
  double sides[2][3];
  for (int axis = 0; axis < 3; ++axis) {
    const float* values = projection.object->mesh->field(kPosition + axis);
    const double origin = values[triangle.vertices[0]];
    sides[0][axis] = values[triangle.vertices[1]] - origin;
    sides[1][axis] = values[triangle.vertices[2]] - origin;
  }
  double normal[3] = {};
  for (int axis = 0; axis < 3; ++axis) {
    const int next = (axis + 1) % 3;
    const int after = (axis + 2) % 3;
    const double own = sides[0][next] * sides[1][after] - sides[0][after] * sides[1][next];
    for (int row = 0; row < 3; ++row) {
      normal[row] += projection.normalMatrix[row][axis] * own;
    }
  }
  const double length = std::sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
  const double scale = (showsInside ? -1 : 1) / length;

  const Lights& lights = projection.object->lights;
  double sums[3] = {lights.ambient[0], lights.ambient[1], lights.ambient[2]};
  for (int index = 0; index < lights.count; ++index) {
    const Light& light = lights.directional[index];
    const double facing =
        (normal[0] * light.towards[0] + normal[1] * light.towards[1] + normal[2] * light.towards[2]) * scale;
    for (int channel = 0; channel < 3 && facing > 0; ++channel) {
      sums[channel] += std::min(facing, 1.0) * light.colour[channel];
    }
  }
  const auto level = [&](int channel) { return static_cast<uint32_t>(std::min(sums[channel] + 0.5, 255.0)); };
  return argb(255, level(0), level(1), level(2));
}

}  // namespace

void Geometry::build(const Stage& stage) {
  cornerCount_ = 0;
  faceCount_ = 0;
  nearest_ = kMaxDistance;
  order_.clear();
  ranged_.clear();
  translucent_.clear();
  for (const StagedObject& object : stage.objects) {
    const size_t firstFace = faceCount_;
    addFaces(projectionOf(stage, object));
    if (object.sorting != Sorting::kDepthBuffer) translucent_.flush(order_);
    queue(stage, object, firstFace);
    if (object.flushes) ranged_.flush(order_);
  }
  ranged_.flush(order_);
  translucent_.flush(order_);
}

Projection Geometry::projectionOf(const Stage& stage, const StagedObject& object) const {
  Projection projection{};
  projection.object = &object;
  projection.centre[0] = (width_ - 1) * kSubpixels / 2;
  projection.centre[1] = (height_ - 1) * kSubpixels / 2;
  for (int row = 0; row < 3; ++row) {
    std::copy_n(object.matrix[row], 4, projection.matrix[row]);
  }
  setNormalMatrix(projection);
  for (size_t index = 0; index < object.mesh->materialCount(); ++index) {
    for (const Pass& pass : stage.materials[object.firstMaterial + index].passes) {
      projection.needsChromeBall |= pass.source == Source::kMap && pass.chromeBall;
    }
  }
  return projection;
}

uint32_t Geometry::addCorners(size_t count) {
  cornerCount_ += count;
  if (corners_.size() < cornerCount_) corners_.resize(cornerCount_);
  return cornerCount_ - count;
}

void Geometry::addFaces(const Projection& projection) {
  const Mesh& mesh = *projection.object->mesh;
  const uint32_t first = addCorners(mesh.vertexCount());
  nearest_ = std::min(nearest_, kernels_.project(projection, corners_.data() + first));
  for (const Triangle& triangle : mesh.triangles()) {
    const uint32_t a = first + triangle.vertices[0];
    const uint32_t b = first + triangle.vertices[1];
    const uint32_t c = first + triangle.vertices[2];
    if (corners_[a].needsClipping | corners_[b].needsClipping | corners_[c].needsClipping) {
      addClipped(projection, triangle, first);
    } else {
      addFace(projection, triangle, a, b, c);
    }
  }
}

void Geometry::addClipped(const Projection& projection, const Triangle& triangle, uint32_t firstCorner) {
  Corner polygon[kMaxClippedCorners];
  const int count = clipTriangle(projection, triangle, corners_.data() + firstCorner, polygon);
  const uint32_t first = addCorners(count);
  for (int index = 0; index < count; ++index) {
    corners_[first + index] = polygon[index];
    nearest_ = std::min(nearest_, polygon[index].distance);
  }
  for (int index = 2; index < count; ++index) {
    addFace(projection, triangle, first, first + index - 1, first + index);
  }
}

[[gnu::always_inline]] inline void Geometry::addFace(const Projection& projection, const Triangle& triangle,
                                                     uint32_t a, uint32_t b, uint32_t c) {
  const StagedObject& object = *projection.object;
  const Corner& first = corners_[a];
  const Corner& second = corners_[b];
  const Corner& third = corners_[c];
  const int64_t area =
      int64_t{second.x - first.x} * (third.y - first.y) - int64_t{third.x - first.x} * (second.y - first.y);
  const VisibleFace hiddenBy = area > 0 ? VisibleFace::kAnticlockwise : VisibleFace::kClockwise;
  if (object.visibleFace == hiddenBy || area == 0) return;

  const int left = std::max(pixelFrom(std::min({first.x, second.x, third.x}) - reach_), 0);
  const int top = std::max(pixelFrom(std::min({first.y, second.y, third.y}) - reach_), 0);
  const int right = std::min(pixelFrom(std::max({first.x, second.x, third.x}) + reach_), width_);
  const int bottom = std::min(pixelFrom(std::max({first.y, second.y, third.y}) + reach_), height_);
  if (left >= right || top >= bottom) return;

  if (faces_.size() == faceCount_) faces_.emplace_back();
  Face& face = faces_[faceCount_++];
  // Ranks, since a processor cannot foresee the branches of a sort.
  face.corners[(first.y > second.y) + (first.y > third.y)] = a;
  face.corners[(second.y >= first.y) + (second.y > third.y)] = b;
  face.corners[(third.y >= first.y) + (third.y >= second.y)] = c;
  face.material = object.firstMaterial + triangle.material;
  face.left = left;
  face.top = top;
  face.right = right;
  face.bottom = bottom;
  face.showsInside = (area < 0) != projection.mirrors;
  if (object.lighting == Lighting::kFlat) face.flatLight = flatLight(projection, triangle, face.showsInside);
}

void Geometry::queue(const Stage& stage, const StagedObject& object, size_t firstFace) {
  for (uint32_t index = firstFace; index < faceCount_; ++index) {
    const Face& face = faces_[index];
    const Material& material = stage.materials[face.material];
    const auto distance = [&] {
      return corners_[face.corners[0]].distance + corners_[face.corners[1]].distance +
             corners_[face.corners[2]].distance;
    };
    if (!material.visible) continue;
    if (object.sorting == Sorting::kRanging) {
      if (ranged_.size() >= object.rangingCapacity) ranged_.flush(order_);
      ranged_.add(index, distance());
    } else if (object.sorting == Sorting::kDepthBuffer && !material.opaque) {
      translucent_.add(index, distance());
    } else {
      order_.push_back(index);
    }
  }
}

}  // namespace quayside

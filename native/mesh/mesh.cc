#include "mesh/mesh.h"

#include <algorithm>
#include <cmath>

namespace quayside {
namespace {

// Of a texture across a mesh. Twice this many, in 16.16 fixed point, still fit an integer.
constexpr float kMaxRepeats = 4096;

}  // namespace

Mesh::Mesh(const float* vertices, std::vector<uint32_t> colours, std::vector<Triangle> triangles)
    : colours_(std::move(colours)), triangles_(std::move(triangles)) {
  const size_t padded = (vertexCount() + kVertexBlock - 1) / kVertexBlock * kVertexBlock;
  for (int index = 0; index < kVertexFields; ++index) {
    fields_[index].resize(padded);
    for (size_t vertex = 0; vertex < vertexCount(); ++vertex) {
      fields_[index][vertex] = vertices[vertex * kVertexFields + index];
    }
  }
  for (const int index : {kU, kV}) {
    for (float& value : fields_[index]) {
      value = std::isnan(value) ? 0 : std::clamp(value, -kMaxRepeats, kMaxRepeats);
    }
  }
  for (const Triangle& triangle : triangles_) {
    materialCount_ = std::max<size_t>(materialCount_, triangle.material + 1);
  }
}

size_t Mesh::bytes() const {
  return vertexCount() * (kVertexFields * sizeof(float) + sizeof(uint32_t)) +
         triangles_.size() * sizeof(Triangle);
}

}  // namespace quayside

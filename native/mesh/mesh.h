#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace quayside {

// Vertices are transformed this many at a time, and a mesh's arrays are padded to a whole number of them.
constexpr size_t kVertexBlock = 64;

// The numbers of a vertex. Textures run from their top left corner.
enum VertexField { kPosition, kNormal = kPosition + 3, kU = kNormal + 3, kV, kVertexFields };

struct Triangle {
  // Clockwise, seen from the side that the normals point to.
  uint32_t vertices[3];
  uint32_t material;
};

// Triangles in a model's own space. Any position is safe to draw, even one that is not a number.
class Mesh {
 public:
  // `vertices` has kVertexFields numbers for each colour. The triangles name only vertices that exist.
  Mesh(const float* vertices, std::vector<uint32_t> colours, std::vector<Triangle> triangles);

  size_t vertexCount() const { return colours_.size(); }
  size_t materialCount() const { return materialCount_; }
  size_t bytes() const;

  // One number of every vertex.
  const float* field(int index) const { return fields_[index].data(); }
  // With straight alpha.
  const uint32_t* colours() const { return colours_.data(); }
  const std::vector<Triangle>& triangles() const { return triangles_; }

 private:
  std::array<std::vector<float>, kVertexFields> fields_;
  std::vector<uint32_t> colours_;
  std::vector<Triangle> triangles_;
  size_t materialCount_ = 0;
};

}  // namespace quayside

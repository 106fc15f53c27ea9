#pragma once

#include <vector>

#include "mesh/kernels/mesh_kernels.h"
#include "mesh/ranging.h"

namespace quayside {

// Turns a stage into the faces that can be seen, in the order of drawing. It keeps its memory for the next.
class Geometry {
 public:
  // Samples lie up to `reach` subpixels from the centre of their pixel.
  Geometry(const MeshKernels& kernels, int width, int height, int reach)
      : kernels_(kernels), width_(width), height_(height), reach_(reach) {}

  void build(const Stage& stage);

  const Corner* corners() const { return corners_.data(); }
  const Face* faces() const { return faces_.data(); }
  const std::vector<uint32_t>& order() const { return order_; }
  // No corner is nearer.
  float nearest() const { return nearest_; }

 private:
  Projection projectionOf(const Stage& stage, const StagedObject& object) const;
  uint32_t addCorners(size_t count);
  void addFaces(const Projection& projection);
  void addClipped(const Projection& projection, const Triangle& triangle, uint32_t firstCorner);
  void addFace(const Projection& projection, const Triangle& triangle, uint32_t a, uint32_t b, uint32_t c);
  void queue(const Stage& stage, const StagedObject& object, size_t firstFace);

  const MeshKernels& kernels_;
  int width_;
  int height_;
  int reach_;
  // These two only grow, so that they are not filled afresh for every picture.
  std::vector<Corner> corners_;
  std::vector<Face> faces_;
  size_t cornerCount_ = 0;
  size_t faceCount_ = 0;
  std::vector<uint32_t> order_;
  float nearest_ = 0;
  RangingBuffer ranged_;
  // With a depth buffer, what can be seen through still has to follow what is behind it.
  RangingBuffer translucent_;
};

}  // namespace quayside

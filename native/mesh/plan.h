#pragma once

#include <vector>

#include "mesh/geometry.h"
#include "raster/box.h"

namespace quayside {

// The faces of a stage, dealt into the bands that they cross. It keeps its memory for the next.
class Plan {
 public:
  struct Band {
    // What is to be drawn on.
    Box part;
    std::vector<uint32_t> order;
  };

  Plan(const MeshKernels& kernels, int width, int height, int reach);

  void make(const Stage& stage);

  const Geometry& geometry() const { return geometry_; }
  const Band& band(size_t number) const { return bands_[number]; }
  // The numbers of the bands, from the one with the most faces to the one with the fewest.
  const std::vector<uint32_t>& busiestFirst() const { return busiestFirst_; }
  // It holds every face.
  Box bounds() const { return bounds_; }

  static size_t bandsIn(int height) { return (height + kMeshBandRows - 1) / kMeshBandRows; }

 private:
  int width_;
  int height_;
  Geometry geometry_;
  std::vector<Band> bands_;
  std::vector<uint32_t> busiestFirst_;
  Box bounds_{};
};

}  // namespace quayside

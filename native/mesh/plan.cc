#include "mesh/plan.h"

#include <algorithm>
#include <numeric>

namespace quayside {

Plan::Plan(const MeshKernels& kernels, int width, int height, int reach)
    : width_(width),
      height_(height),
      geometry_(kernels, width, height, reach),
      bands_(bandsIn(height)),
      busiestFirst_(bands_.size()) {
  std::iota(busiestFirst_.begin(), busiestFirst_.end(), 0);
}

void Plan::make(const Stage& stage) {
  geometry_.build(stage);
  int top = 0;
  for (Band& band : bands_) {
    band.order.clear();
    band.part = {width_, top, 0, std::min(top + kMeshBandRows, height_)};
    top += kMeshBandRows;
  }
  Box bounds{width_, height_, 0, 0};
  for (const uint32_t index : geometry_.order()) {
    const Face face = geometry_.faces()[index];
    bounds = {std::min<int>(bounds.left, face.left), std::min<int>(bounds.top, face.top),
              std::max<int>(bounds.right, face.right), std::max<int>(bounds.bottom, face.bottom)};
    for (int number = face.top / kMeshBandRows; number * kMeshBandRows < face.bottom; ++number) {
      Band& band = bands_[number];
      band.order.push_back(index);
      band.part.left = std::min<int>(band.part.left, face.left);
      band.part.right = std::max<int>(band.part.right, face.right);
    }
  }
  bounds_ = bounds.empty() ? Box{} : bounds;
  std::sort(busiestFirst_.begin(), busiestFirst_.end(),
            [this](uint32_t a, uint32_t b) { return bands_[a].order.size() > bands_[b].order.size(); });
}

}  // namespace quayside

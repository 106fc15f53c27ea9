// Merge modes on the compositor's line. The mode's result is blended in by the layer's alpha, so that soft
// edges stay soft and a layer can fade; for an opaque layer it is what merge() gives, but rounded.
#pragma once

#include "raster/kernels/plane_kernels.h"

namespace quayside {

struct LiveSpan {
  // Premultiplied: `count` of them, or with `repeated` one for the whole span.
  const uint32_t* pixels;
  bool repeated;
  int count;
  uint32_t opacity;
  // Where the span starts within its layer.
  int x;
  int y;
};

// Only a live layer can have one of X11's sixteen logical functions as its mode: this, plus its truth table.
// From the lowest bit, the table gives the result for layer and line being 1 and 1, 1 and 0, 0 and 1, 0 and
// 0.
constexpr int kFirstLogicMode = 32;
constexpr bool isLogicMode(int mode) { return mode >= kFirstLogicMode && mode < kFirstLogicMode + 16; }

void mergeLive(const PlaneKernels& kernels, uint32_t* line, const LiveSpan& span, MergeMode mode);

}  // namespace quayside

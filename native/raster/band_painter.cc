#include "raster/band_painter.h"

#include <algorithm>
#include <memory>

#include "mesh/kernels/mesh_kernels.h"
#include "raster/live_merge.h"
#include "raster/pixel.h"

namespace quayside {
namespace {

// In pixels: one cache line of RGB565, and two of XRGB.
constexpr int kBlock = 32;
// In rows and in spans. Each layer reads its own tables, and that is more streams than a processor follows.
constexpr int kTableReadAhead = 16;

bool hidesRow(const Layer& layer, int y, const Box& band) {
  if (!layer.blends() || layer.clip.left > band.left || layer.clip.right < band.right) return false;
  if (layer.sprite == nullptr) return alphaOf(layer.colour) == 255;
  return layer.opacity == 255 && layer.sprite->row(y - layer.y).opaque;
}

// The pixel at the left of the clip, if this opaque row is stored as plain pixels.
const uint32_t* plainPixels(const Layer& layer, int y) {
  if (layer.sprite == nullptr) return nullptr;
  const SpriteRow& row = layer.sprite->row(y - layer.y);
  const Span& span = *layer.sprite->spans(row);
  if (row.spanCount != 1 || span.kind != SpanKind::kCopy) return nullptr;
  return layer.sprite->pixels(span) + (layer.clip.left - layer.x);
}

// Calls visit(span, left, right) for the part of each span that lies within the clip.
template <typename Visitor>
void forEachSpan(const Layer& layer, int y, Visitor visit) {
  const SpriteRow& row = layer.sprite->row(y - layer.y);
  const Span* span = layer.sprite->spans(row);
  prefetch(&row, kTableReadAhead * sizeof row);
  prefetch(span, kTableReadAhead * sizeof *span);
  for (const Span* const end = span + row.spanCount; span != end; ++span) {
    const int left = std::max(layer.x + span->start, layer.clip.left);
    const int right = std::min(layer.x + span->end, layer.clip.right);
    if (left < right) visit(*span, left, right);
  }
}

}  // namespace

BandPainter::BandPainter(const Kernels& kernels, const SurfaceLayout& layout)
    : kernels_(kernels),
      layout_(layout),
      lineStorage_(layout.width + kKernelOverrun + kCacheLine / sizeof(uint32_t), kOpaqueBlack) {
  void* start = lineStorage_.data();
  size_t room = lineStorage_.size() * sizeof(uint32_t);
  line_ = static_cast<uint32_t*>(std::align(kCacheLine, sizeof(uint32_t), start, room));
}

void BandPainter::reserve(size_t layerCount) {
  inBand_.reserve(layerCount);
  inRow_.reserve(layerCount);
}

void BandPainter::paint(const std::vector<Layer>& layers, const Box& band, uint8_t* memory) {
  inBand_.clear();
  for (Layer layer : layers) {
    layer.clip = layer.clip.intersect(band);
    if (!layer.clip.empty()) inBand_.push_back(layer);
  }

  int y = band.top;
  while (y < band.bottom) {
    int nextChange = band.bottom;
    inRow_.clear();
    for (const Layer& layer : inBand_) {
      if (layer.clip.top > y) {
        nextChange = std::min(nextChange, layer.clip.top);
      } else if (layer.clip.bottom > y) {
        nextChange = std::min(nextChange, layer.clip.bottom);
        inRow_.push_back(&layer);
      }
    }
    for (; y < nextChange; ++y) {
      paintRow(y, band, memory + y * layout_.stride);
    }
  }
  // Stores that bypass the cache are not ordered by themselves.
  __sync_synchronize();
}

void BandPainter::paintRow(int y, const Box& band, uint8_t* row) {
  size_t aboveBase = inRow_.size();
  while (aboveBase > 0 && !hidesRow(*inRow_[aboveBase - 1], y, band)) {
    --aboveBase;
  }
  if (aboveBase == 0) {
    kernels_.fill(line_ + band.left, kOpaqueBlack, band.width());
  } else if (const uint32_t* picture = plainPixels(*inRow_[aboveBase - 1], y)) {
    return paintOverPicture(aboveBase, picture, y, band, row);
  } else {
    draw(*inRow_[aboveBase - 1], y);
  }
  for (size_t index = aboveBase; index < inRow_.size(); ++index) {
    draw(*inRow_[index], y);
  }
  layout_.format.store(kernels_, row, line_ + band.left, band.left, y, band.width(), layout_.dither);
}

void BandPainter::paintOverPicture(size_t firstLayer, const uint32_t* picture, int y, const Box& band,
                                   uint8_t* row) {
  int left = band.right;
  int right = band.left;
  for (size_t index = firstLayer; index < inRow_.size(); ++index) {
    left = std::min(left, inRow_[index]->clip.left);
    right = std::max(right, inRow_[index]->clip.right);
  }
  const auto store = [&](int from, int to, const uint32_t* source) {
    if (from < to) layout_.format.store(kernels_, row, source, from, y, to - from, layout_.dither);
  };
  if (left >= right) return store(band.left, band.right, picture);

  // Streaming stores want whole cache lines.
  left = std::max(left / kBlock * kBlock, band.left);
  right = std::min((right + kBlock - 1) / kBlock * kBlock, band.right);
  store(band.left, left, picture);
  kernels_.copy(line_ + left, picture + (left - band.left), right - left);
  const Layer& base = *inRow_[firstLayer - 1];
  if (const uint32_t* next = y + 1 < base.clip.bottom ? plainPixels(base, y + 1) : nullptr)
    lookahead_ = {reinterpret_cast<uintptr_t>(next) - reinterpret_cast<uintptr_t>(line_ + band.left)};
  for (size_t index = firstLayer; index < inRow_.size(); ++index) {
    draw(*inRow_[index], y);
  }
  lookahead_ = {};
  store(left, right, line_ + left);
  store(right, band.right, picture + (right - band.left));
}

void BandPainter::draw(const Layer& layer, int y) {
  if (layer.cover != nullptr) return drawFiltered(layer, y);
  if (!layer.blends()) return drawMerged(layer, y);
  if (layer.sprite == nullptr) return drawSolid(layer.clip.left, layer.colour, layer.clip.width());

  const bool faded = layer.opacity != 255;
  forEachSpan(layer, y, [&](const Span& span, int left, int right) {
    const int count = right - left;
    if (span.kind == SpanKind::kSolid) {
      return drawSolid(left, faded ? fade(span.value, layer.opacity) : span.value, count);
    }
    const uint32_t* source = layer.sprite->pixels(span) + (left - layer.x - span.start);
    if (faded) {
      kernels_.blendFaded(line_ + left, source, layer.opacity, count, lookahead_);
    } else if (span.kind == SpanKind::kCopy) {
      kernels_.copy(line_ + left, source, count);
    } else {
      kernels_.blend(line_ + left, source, count, lookahead_);
    }
  });
}

void BandPainter::drawMerged(const Layer& layer, int y) {
  const auto merge = [&](const uint32_t* pixels, bool repeated, int left, int right) {
    const LiveSpan span{pixels, repeated, right - left, layer.opacity, left - layer.x, y - layer.y};
    mergeLive(kernels_.planes, line_ + left, span, layer.mode);
  };
  if (layer.sprite == nullptr) return merge(&layer.colour, true, layer.clip.left, layer.clip.right);
  forEachSpan(layer, y, [&](const Span& span, int left, int right) {
    if (span.kind == SpanKind::kSolid) return merge(&span.value, true, left, right);
    merge(layer.sprite->pixels(span) + (left - layer.x - span.start), false, left, right);
  });
}

void BandPainter::drawFiltered(const Layer& layer, int y) {
  forEachSpan(layer, y, [&](const Span& span, int left, int right) {
    const int skipped = left - layer.x - span.start;
    kernels_.mesh->filter(line_ + left, layer.sprite->pixels(span) + skipped,
                          layer.cover->pixels(span) + skipped, layer.opacity, right - left);
  });
}

void BandPainter::drawSolid(int x, uint32_t colour, int count) {
  if (alphaOf(colour) == 255) {
    kernels_.fill(line_ + x, colour, count);
  } else {
    kernels_.blendSolid(line_ + x, colour, count, lookahead_);
  }
}

}  // namespace quayside

#include "raster/band_painter.h"

#include <algorithm>
#include <memory>

#include "mesh/kernels/mesh_kernels.h"
#include "raster/live_merge.h"
#include "raster/pixel.h"

namespace quayside {
namespace {

// One cache line of RGB565, and two of XRGB. A 1920 px line has its blocks in a single word.
constexpr unsigned kBlock = 32;
constexpr unsigned kWordBits = 64;
constexpr size_t kCacheLine = 64;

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
  for (const Span* const end = span + row.spanCount; span != end; ++span) {
    const int left = std::max(layer.x + span->start, layer.clip.left);
    const int right = std::min(layer.x + span->end, layer.clip.right);
    if (left < right) visit(*span, left, right);
  }
}

void markBlocks(uint64_t* words, unsigned left, unsigned right) {
  const unsigned first = left / kBlock;
  const unsigned last = (right - 1) / kBlock;
  uint64_t bits = ~uint64_t{0} << (first % kWordBits);
  for (unsigned word = first / kWordBits; word < last / kWordBits; ++word) {
    words[word] |= bits;
    bits = ~uint64_t{0};
  }
  words[last / kWordBits] |= bits & (~uint64_t{0} >> (kWordBits - 1 - last % kWordBits));
}

// Writes where each run of marked blocks starts and ends, and clears the marks. The last word has a bit
// to spare, so every run ends. Returns the end of what it wrote.
int* takeRunEdges(std::vector<uint64_t>& words, const Box& band, int* edges) {
  uint64_t carry = 0;
  for (size_t index = 0; index < words.size(); ++index) {
    const uint64_t word = words[index];
    for (uint64_t changes = word ^ (word << 1 | carry); changes != 0; changes &= changes - 1) {
      const int x = (index * kWordBits + __builtin_ctzll(changes)) * kBlock;
      *edges++ = std::clamp(x, band.left, band.right);
    }
    carry = word >> (kWordBits - 1);
    words[index] = 0;
  }
  return edges;
}

}  // namespace

BandPainter::BandPainter(const Kernels& kernels, const SurfaceLayout& layout)
    : kernels_(kernels),
      layout_(layout),
      lineStorage_(layout.width + kKernelOverrun + kCacheLine / sizeof(uint32_t), kOpaqueBlack),
      touched_((layout.width / kBlock + 1) / kWordBits + 1),
      runEdges_(layout.width / kBlock + 2) {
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
  for (size_t index = firstLayer; index < inRow_.size(); ++index) {
    markTouched(*inRow_[index], y);
  }
  const int* const edgesEnd = takeRunEdges(touched_, band, runEdges_.data());
  for (const int* run = runEdges_.data(); run != edgesEnd; run += 2) {
    kernels_.copy(line_ + run[0], picture + (run[0] - band.left), run[1] - run[0]);
  }
  const auto fromLine = [this, &band](const void* address) {
    return reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(line_ + band.left);
  };
  const Layer& base = *inRow_[firstLayer - 1];
  const uint32_t* nextPicture = y + 1 < base.clip.bottom ? plainPixels(base, y + 1) : nullptr;
  lookahead_ = {fromLine(nextPicture ? nextPicture : picture),
                fromLine(row + band.left * layout_.format.bytesPerPixel())};
  for (size_t index = firstLayer; index < inRow_.size(); ++index) {
    draw(*inRow_[index], y);
  }
  lookahead_ = {};

  int x = band.left;
  const auto storeUpTo = [&](int end, const uint32_t* source) {
    if (x < end) layout_.format.store(kernels_, row, source, x, y, end - x, layout_.dither);
    x = end;
  };
  for (const int* run = runEdges_.data(); run != edgesEnd; run += 2) {
    storeUpTo(run[0], picture + (x - band.left));
    storeUpTo(run[1], line_ + x);
  }
  storeUpTo(band.right, picture + (x - band.left));
}

void BandPainter::markTouched(const Layer& layer, int y) {
  const auto mark = [this](int left, int right) {
    if (left < right) markBlocks(touched_.data(), left, right);
  };
  if (layer.sprite == nullptr) return mark(layer.clip.left, layer.clip.right);

  const SpriteRow& row = layer.sprite->row(y - layer.y);
  if (row.gapless && row.spanCount > 0) {
    const Span* spans = layer.sprite->spans(row);
    return mark(std::max(layer.x + spans[0].start, layer.clip.left),
                std::min(layer.x + spans[row.spanCount - 1].end, layer.clip.right));
  }
  forEachSpan(layer, y, [mark](const Span&, int left, int right) { mark(left, right); });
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

#include "raster/compositor.h"

#include <atomic>

#include "raster/pixel.h"

namespace quayside {
namespace {

// Waking a thread takes about as long as drawing this many pixels; a button or a folder stays below it.
constexpr int kMinSharedPixels = 96 * 1024;
// Short enough to even out busy and plain parts of the screen, tall enough to pay for picking its layers.
constexpr int kBandRows = 32;

}  // namespace

Compositor::Compositor(const SurfaceLayout& layout, const Kernels& kernels, int threads)
    : layout_(layout), crew_(threads) {
  for (int member = 0; member < threads; ++member) {
    painters_.emplace_back(kernels, layout_);
  }
}

void Compositor::clear() {
  layers_.clear();
  damage_.clear();
}

void Compositor::addSprite(Sprite& sprite, int x, int y, const Box& clip, uint32_t opacity, MergeMode mode) {
  const Box bounds{x, y, x + sprite.uprightWidth(), y + sprite.uprightHeight()};
  const Box visible = bounds.intersect(clip).intersect(layout_.upright());
  if (visible.empty() || opacity == 0) return;
  sprite.orient(layout_.quarterTurns);
  const Box placed = layout_.toPanel(bounds);
  layers_.push_back({&sprite, placed.left, placed.top, layout_.toPanel(visible), 0, opacity, mode});
}

void Compositor::addCanvas(Canvas& canvas, int x, int y, const Box& clip, uint32_t opacity, MergeMode mode) {
  const size_t index = layers_.size();
  addSprite(canvas.sprite(Canvas::kColour, layout_.quarterTurns), x, y, clip, opacity, mode);
  if (canvas.hasCover() && index < layers_.size())
    layers_[index].cover = &canvas.sprite(Canvas::kCover, layout_.quarterTurns);
}

void Compositor::addFill(uint32_t straightColour, const Box& clip, uint32_t opacity, MergeMode mode) {
  const Box visible = clip.intersect(layout_.upright());
  const uint32_t colour = fade(premultiply(straightColour), opacity);
  if (visible.empty() || colour == 0) return;
  layers_.push_back({nullptr, 0, 0, layout_.toPanel(visible), colour, 255, mode});
}

void Compositor::addDamage(const Box& box) {
  const Box visible = box.intersect(layout_.upright());
  if (!visible.empty()) damage_.push_back(layout_.toPanel(visible));
}

void Compositor::draw(uint8_t* memory) {
  for (BandPainter& painter : painters_) {
    painter.reserve(layers_.size());
  }
  // Boxes are drawn in turn, so that two threads never write the same pixel where boxes overlap.
  for (const Box& box : damage_) {
    if (painters_.size() == 1 || box.width() * box.height() < kMinSharedPixels) {
      painters_[0].paint(layers_, box, memory);
      continue;
    }
    std::atomic<int> nextTop{box.top};
    const auto paintBands = [&](int member) {
      for (int top = nextTop.fetch_add(kBandRows); top < box.bottom; top = nextTop.fetch_add(kBandRows)) {
        painters_[member].paint(layers_, {box.left, top, box.right, std::min(top + kBandRows, box.bottom)},
                                memory);
      }
    };
    crew_.run(std::ref(paintBands));
  }
}

}  // namespace quayside

#include "raster/merge.h"

#include <cstring>

#include "raster/kernels/kernels.h"

namespace quayside {
namespace {

constexpr uint16_t kNoTint = 128;
// Starting each line with half a step makes the first pixel round to nearest.
constexpr uint8_t kFirstError = 128;

int wrap(int value, int period) { return (value % period + period) % period; }

uint16_t tintOf(const MergeLayer& layer, int channel) {
  const uint16_t tint = (layer.tint >> (8 * channel)) & 0xff;
  return layer.tint == 0 || tint == 0x7f ? kNoTint : tint;
}

bool covers(const MergeLayer& layer, int y) { return y >= layer.place.top && y < layer.place.bottom; }

int sourceRow(const MergeLayer& layer, int y) {
  return wrap(layer.sourceY + (y - layer.place.top), layer.image->height());
}

bool repeatsRowAbove(const MergeLayer& layer, int y) {
  if (!covers(layer, y) || !covers(layer, y - 1)) return covers(layer, y) == covers(layer, y - 1);
  return layer.mode != MergeMode::kDissipate &&
         layer.image->sameRows(sourceRow(layer, y), sourceRow(layer, y - 1));
}

class RowMerger {
 public:
  RowMerger(int width, int widestLayer)
      : width_(width),
        chunks_((width + kChunkPixels - 1) / kChunkPixels),
        buffer_(widestLayer),
        out_(width) {}

  void clear() { std::memset(static_cast<void*>(chunks_.data()), 0, chunks_.size() * sizeof(Chunk)); }

  void add(const MergeLayer& layer, int y, bool isGround) {
    const int left = std::max(layer.place.left, 0);
    const int right = std::min(layer.place.right, width_);
    if (left >= right) return;
    const uint8_t* lines[kChannelCount];
    for (int channel = 0; channel < kChannelCount; ++channel) {
      lines[channel] = layer.image->line(channel, sourceRow(layer, y), buffer_);
    }
    const int period = layer.image->width();
    int source = wrap(layer.sourceX + (left - layer.place.left), period);
    for (int x = left; x < right;) {
      const int start = x - x % kChunkPixels;
      const int count = std::min(start + kChunkPixels, right) - x;
      const uint8_t* values[kChannelCount];
      for (int channel = 0; channel < kChannelCount; ++channel) {
        const bool inOnePiece = count == kChunkPixels && source + count <= period;
        values[channel] = inOnePiece ? lines[channel] + source
                                     : gather(channel, x - start, count, lines[channel], source, period);
      }
      mergeChunk(layer, values, start, y, isGround);
      x += count;
      source += count;
      if (source >= period) source %= period;
    }
  }

  const Scanline& result() {
    for (int channel = 0; channel < kChannelCount; ++channel) {
      uint8_t error = kFirstError;
      uint8_t* values = out_.plane(channel);
      for (const Chunk& chunk : chunks_) {
        error = kernels_.diffuse(values, chunk.planes[channel], error);
        values += kChunkPixels;
      }
    }
    return out_;
  }

 private:
  // A chunk's worth of a line that ends or starts again within it. What the layer does not cover is clear.
  const uint8_t* gather(int channel, int skipped, int count, const uint8_t* line, int source, int period) {
    uint8_t* values = gathered_[channel];
    std::memset(values, 0, kChunkPixels);
    for (int done = 0; done < count; source = 0) {
      const int length = std::min(count - done, period - source);
      std::memcpy(values + skipped + done, line + source, length);
      done += length;
    }
    return values;
  }

  void mergeChunk(const MergeLayer& layer, const uint8_t* const* values, int x, int y, bool isGround) {
    const Coverage coverage = isGround ? Coverage::kMixed : kernels_.coverageOf(values[kAlpha]);
    if (coverage == Coverage::kClear) return;
    const bool blends = layer.mode == MergeMode::kOver || layer.mode == MergeMode::kAlphablend;
    const bool replaces =
        isGround || (blends && coverage == Coverage::kOpaque && tintOf(layer, kAlpha) >= kNoTint);
    Chunk& bottom = chunks_[x / kChunkPixels];
    for (int channel = 0; channel < kChannelCount; ++channel) {
      kernels_.widen((replaces ? bottom : top_).planes[channel], values[channel], tintOf(layer, channel));
    }
    if (replaces) return;
    if (layer.mode == MergeMode::kDissipate) dissipate(top_, x - layer.place.left, y - layer.place.top);
    kernels_.merge(bottom, top_, layer.mode);
  }

  Chunk top_{};
  const PlaneKernels& kernels_ = imageKernels();
  int width_;
  std::vector<Chunk> chunks_;
  Scanline buffer_;
  Scanline out_;
  uint8_t gathered_[kChannelCount][kChunkPixels]{};
};

}  // namespace

void dissipate(Chunk& chunk, int x, int y) {
  for (uint32_t column = 0; column < kChunkPixels; ++column) {
    uint32_t noise = (x + column) * 0x9e3779b1 ^ static_cast<uint32_t>(y) * 0x85ebca77;
    noise = (noise ^ noise >> 15) * 0xc2b2ae3d;
    noise = (noise ^ noise >> 13) * 0x27d4eb2f;
    uint16_t& alpha = chunk.planes[kAlpha][column];
    alpha = ((noise >> 16) * kFull >> 16) < alpha ? alpha : 0;
  }
}

Image merge(int width, int height, const std::vector<MergeLayer>& layers) {
  int widestLayer = 1;
  for (const MergeLayer& layer : layers) {
    widestLayer = std::max(widestLayer, layer.image->width());
  }
  ImageWriter writer(width, height);
  RowMerger row(width, widestLayer);
  for (int y = 0; y < height; ++y) {
    const auto repeats = [y](const MergeLayer& layer) { return repeatsRowAbove(layer, y); };
    if (y > 0 && std::all_of(layers.begin(), layers.end(), repeats)) {
      writer.repeat(y);
      continue;
    }
    row.clear();
    for (const MergeLayer& layer : layers) {
      if (covers(layer, y)) row.add(layer, y, &layer == &layers.front());
    }
    writer.write(y, row.result());
  }
  return writer.finish();
}

}  // namespace quayside

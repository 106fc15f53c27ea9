#include "mesh/renderer.h"

#include <algorithm>
#include <atomic>

namespace quayside {
namespace {

// Waking a thread takes about as long as drawing this many pixels of a model.
constexpr int kMinSharedPixels = 32 * 1024;

// A turned grid, in subpixels: no two samples share a row or a column, so a near-upright edge has five
// levels.
constexpr int kSamples[kSampleCount][2] = {{-32, -96}, {96, -32}, {-96, 32}, {32, 96}};
constexpr int kSampleReach = 96;

}  // namespace

Renderer::Renderer(int width, int height, bool antialiased, const MeshKernels& kernels, int threads)
    : kernels_(kernels),
      antialiased_(antialiased),
      canvas_(width, height),
      geometry_(kernels, width, height, antialiased ? kSampleReach : 0),
      bands_((height + kMeshBandRows - 1) / kMeshBandRows),
      desks_(threads),
      crew_(threads) {
  for (Band& band : bands_) {
    queue_.push_back(&band);
  }
}

Box Renderer::draw() {
  const auto anyMaterial = [this](auto holds) {
    return std::any_of(stage_.materials.begin(), stage_.materials.end(), holds);
  };
  depthTested_ = anyMaterial([](const Material& material) { return material.finish.depthTested; });
  if (shared_) crew_.rouse();
  geometry_.build(stage_);
  const Box drawn = fillBands();
  const int samples = antialiased_ ? kSampleCount : 1;
  shared_ = desks_.size() > 1 && drawn.width() * drawn.height() >= kMinSharedPixels / samples;
  canvas_.begin(anyMaterial([](const Material& material) { return material.filters; }));
  for (size_t member = 0; member < (shared_ ? desks_.size() : 1); ++member) {
    furnish(desks_[member]);
  }

  std::atomic<size_t> next{0};
  const auto drawBands = [&](int member) {
    for (size_t index = next++; index < bands_.size(); index = next++) {
      drawBand(*queue_[index], desks_[member]);
    }
  };
  if (shared_) {
    std::sort(queue_.begin(), queue_.end(),
              [](Band* a, Band* b) { return a->order.size() > b->order.size(); });
    crew_.run(std::ref(drawBands));
  } else {
    drawBands(0);
  }
  canvas_.finish(drawn);
  return drawn;
}

Box Renderer::fillBands() {
  int top = 0;
  for (Band& band : bands_) {
    band.order.clear();
    band.part = {canvas_.width(), top, 0, std::min(top + kMeshBandRows, canvas_.height())};
    top += kMeshBandRows;
  }
  Box drawn{canvas_.width(), canvas_.height(), 0, 0};
  for (const uint32_t index : geometry_.order()) {
    const Face face = geometry_.faces()[index];
    drawn = {std::min<int>(drawn.left, face.left), std::min<int>(drawn.top, face.top),
             std::max<int>(drawn.right, face.right), std::max<int>(drawn.bottom, face.bottom)};
    for (int number = face.top / kMeshBandRows; number * kMeshBandRows < face.bottom; ++number) {
      Band& band = bands_[number];
      band.order.push_back(index);
      band.part.left = std::min<int>(band.part.left, face.left);
      band.part.right = std::max<int>(band.part.right, face.right);
    }
  }
  return drawn.empty() ? Box{} : drawn;
}

size_t Renderer::bandPixels() const { return static_cast<size_t>(canvas_.stride()) * kMeshBandRows; }

// Allocates what a band needs, so that drawing it cannot fail on another thread.
void Renderer::furnish(Desk& desk) const {
  if (!desk.fragments) desk.fragments = std::make_unique<Fragments>();
  if (depthTested_) desk.depth.resize(bandPixels());
  if (antialiased_) desk.samples.resize(bandPixels() * kSampleCount * (canvas_.hasCover() ? 2 : 1));
}

void Renderer::clear(uint32_t* firstRow, const Box& part) const {
  if (firstRow == nullptr || part.empty()) return;
  for (int y = 0; y < part.height(); ++y) {
    std::fill_n(firstRow + y * canvas_.stride() + part.left, part.width(), 0);
  }
}

void Renderer::drawBand(Band& band, Desk& desk) {
  const Box& part = band.part;
  const Target target{canvas_.row(Canvas::kColour, part.top),
                      canvas_.hasCover() ? canvas_.row(Canvas::kCover, part.top) : nullptr,
                      depthTested_ ? desk.depth.data() : nullptr, canvas_.stride()};
  clear(target.colour, band.stale);
  clear(target.cover, band.stale);
  band.stale = part;
  canvas_.mark(part);
  if (part.empty()) return;

  BandJob job{};
  job.corners = geometry_.corners();
  job.faces = geometry_.faces();
  job.materials = stage_.materials.data();
  job.order = band.order.data();
  job.count = band.order.size();
  job.nearest = geometry_.nearest();
  job.width = canvas_.width();
  job.top = part.top;
  job.bottom = part.bottom;
  job.target = target;
  job.fragments = desk.fragments.get();
  if (antialiased_) return drawSamples(job, part, desk);
  clear(target.depth, part);
  kernels_.drawBand(job);
}

void Renderer::drawSamples(BandJob job, const Box& part, Desk& desk) {
  const Target canvas = job.target;
  uint32_t* const colours = desk.samples.data();
  uint32_t* const covers = canvas.cover ? colours + kSampleCount * bandPixels() : nullptr;
  for (int sample = 0; sample < kSampleCount; ++sample) {
    job.sampleX = kSamples[sample][0];
    job.sampleY = kSamples[sample][1];
    job.target.colour = colours + sample * bandPixels();
    job.target.cover = covers ? covers + sample * bandPixels() : nullptr;
    for (uint32_t* plane : {job.target.colour, job.target.cover, job.target.depth}) {
      clear(plane, part);
    }
    kernels_.drawBand(job);
  }
  for (int y = 0; y < part.height(); ++y) {
    const int start = y * canvas.stride + part.left;
    kernels_.resolve(canvas.colour + start, colours + start, bandPixels(), part.width());
    if (covers) kernels_.resolve(canvas.cover + start, covers + start, bandPixels(), part.width());
  }
}

}  // namespace quayside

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

// Their plans take about half a megabyte, which is a small board's second-level cache.
constexpr size_t kMaxReplannedTriangles = 12'000;

constexpr int kTaken = -1;

}  // namespace

Renderer::Renderer(int width, int height, bool antialiased, const MeshKernels& kernels, int threads)
    : kernels_(kernels),
      antialiased_(antialiased),
      drawnPixels_(width * height),
      canvas_(width, height),
      bands_(Plan::bandsIn(height)),
      crew_(threads) {
  for (int member = 0; member < threads; ++member) {
    desks_.push_back({Plan(kernels, width, height, antialiased ? kSampleReach : 0), {}, {}, {}});
  }
}

Box Renderer::draw() {
  const auto anyMaterial = [this](auto holds) {
    return std::any_of(stage_.materials.begin(), stage_.materials.end(), holds);
  };
  depthTested_ = anyMaterial([](const Material& material) { return material.finish.depthTested; });
  canvas_.begin(anyMaterial([](const Material& material) { return material.filters; }));
  Desk& own = desks_[0];
  furnish(own);
  if (desks_.size() > 1 && drawnPixels_ >= kMinSharedPixels / (antialiased_ ? kSampleCount : 1)) {
    share();
  } else {
    own.plan.make(stage_);
    for (size_t number = 0; number < bands_.size(); ++number) {
      drawBand(own.plan, number, own);
    }
  }
  const Box drawn = own.plan.bounds();
  drawnPixels_ = drawn.width() * drawn.height();
  canvas_.finish(drawn);
  return drawn;
}

// The other threads would only wait while the plan is made, and then fetch it from this core's cache. So each
// makes its own, unless the copies would be large.
void Renderer::share() {
  size_t triangles = 0;
  for (const StagedObject& object : stage_.objects) {
    triangles += object.mesh->triangles().size();
  }
  for (Desk& desk : desks_) {
    furnish(desk);
  }
  for (Band& band : bands_) {
    band.offeredTo = band.drawnBy;
  }
  const bool eachPlans = triangles * (desks_.size() - 1) <= kMaxReplannedTriangles;
  if (!eachPlans) desks_[0].plan.make(stage_);
  const auto job = [&](int member) {
    Plan& plan = desks_[eachPlans ? member : 0].plan;
    if (eachPlans) plan.make(stage_);
    takeBands(plan, member);
  };
  crew_.run(std::ref(job));
}

// A thread starts with the bands that it drew last, whose pixels are in its cache. Then it helps with the
// smallest of the rest, so that all finish together.
void Renderer::takeBands(const Plan& plan, int member) {
  const auto take = [&](uint32_t number) {
    if (bands_[number].offeredTo.exchange(kTaken) == kTaken) return;
    bands_[number].drawnBy = member;
    drawBand(plan, number, desks_[member]);
  };
  for (const uint32_t number : plan.busiestFirst()) {
    if (bands_[number].offeredTo == member) take(number);
  }
  std::for_each(plan.busiestFirst().rbegin(), plan.busiestFirst().rend(), take);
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

void Renderer::drawBand(const Plan& plan, size_t number, Desk& desk) {
  const auto& [part, order] = plan.band(number);
  Band& band = bands_[number];
  const Target target{canvas_.row(Canvas::kColour, part.top),
                      canvas_.hasCover() ? canvas_.row(Canvas::kCover, part.top) : nullptr,
                      depthTested_ ? desk.depth.data() : nullptr, canvas_.stride()};
  clear(target.colour, band.stale);
  clear(target.cover, band.stale);
  band.stale = part;
  canvas_.mark(part);
  if (part.empty()) return;

  BandJob job{};
  job.corners = plan.geometry().corners();
  job.faces = plan.geometry().faces();
  job.materials = stage_.materials.data();
  job.order = order.data();
  job.count = order.size();
  job.nearest = plan.geometry().nearest();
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

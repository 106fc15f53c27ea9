// Cuts the faces of a band into spans, tests their depth and packs them as fragments.
//
// A pixel belongs to a face if its centre lies inside, or on a top or left edge. Faces that share an edge
// work it out from the same two corners, so they leave no crack and draw no pixel twice.
#pragma once

#include <algorithm>
#include <utility>

#include "mesh/kernels/fragment_loops.h"
#include "mesh/kernels/interpolation.h"
#include "mesh/kernels/vertex_loops.h"

namespace quayside {

template <typename Simd>
class SpanLoops {
 public:
  static constexpr MeshKernels table() {
    return {VertexLoops<Simd>::project, drawBand, FragmentLoops<Simd>::resolve, FragmentLoops<Simd>::filter};
  }

 private:
  using L = Lanes<Simd>;
  using Pixels = typename Simd::Pixels;
  using Integers = typename Simd::Integers;
  static constexpr int kLanes = Simd::kLanes;

  // In pixels: how far a texture may slide before perspective is worth its division.
  static constexpr float kTolerableSlide = 0.125F;
  // The depth of the nearest corner, as a fraction. It leaves room below the sign for rounding.
  static constexpr double kNearestDepth = 0.25;

  // Fragments of one material that wait to be shaded.
  struct Batch {
    const BandJob& job;
    const Material* material;
    int count;
    int chunkCount;
  };

  // Gives the first column at or past an edge, row by row, in 32.32 fixed point. It errs only to the left, by
  // 2^-31 of a pixel a row, so a centre that lies exactly on the edge is never missed.
  class Edge {
   public:
    Edge(const Outline& outline, int from, int to, int row) {
      const int height = outline.y[to] - outline.y[from];
      const double slope = static_cast<double>(outline.x[to] - outline.x[from]) / (height > 0 ? height : 1);
      const int firstRow = pixelFrom(outline.y[from]);
      const double start = outline.x[from] + slope * (firstRow * kSubpixels - outline.y[from]);
      step_ = toFixed(slope) - 1;
      place_ = toFixed(start * (1.0 / kSubpixels)) + (UINT32_MAX - 1) + step_ * (row - firstRow);
    }

    int column() const { return static_cast<int32_t>(place_ >> 32); }
    void nextRow() { place_ += step_; }

   private:
    uint64_t place_;
    uint64_t step_;
  };

  [[gnu::noinline]] static void flush(Batch& batch) {
    if (batch.count > 0) {
      FragmentLoops<Simd>::draw(*batch.material, *batch.job.fragments, batch.count, batch.chunkCount,
                                batch.job.target);
    }
    batch.count = 0;
    batch.chunkCount = 0;
  }

  static uint32_t tintAt(const Material& material, int pass, const Face& face, const Corner& corner) {
    const bool isOwn = material.passes[pass].source == Source::kVertexColours;
    const uint32_t colour = material.prepared(pass, isOwn ? corner.colour : material.passes[pass].colour);
    if (!material.isLit(pass)) return colour;
    const uint32_t light =
        material.finish.lighting == Lighting::kFlat ? face.flatLight : corner.light[face.showsInside];
    return L::multiply(L::splat(colour), L::splat(light))[0];
  }

  template <int kVaryings>
  [[gnu::always_inline]] static VaryingValues<kVaryings> valuesOf(const Material& material, const Face& face,
                                                                  const Corner* const* corners) {
    VaryingValues<kVaryings> values;
    uint32_t tints[3] = {};
#pragma GCC unroll 5
    for (int index = 0; index < kVaryings; ++index) {
      const Varying& varying = material.varyings[index];
      for (int corner = 0; corner < 3; ++corner) {
        if (varying.kind == Varying::kBlueRed)
          tints[corner] = tintAt(material, varying.pass, face, *corners[corner]);
        for (int half = 0; half < 2; ++half) {
          double& value = values[2 * index + half][corner];
          if (varying.kind <= Varying::kChromeUv) {
            value = corners[corner]->uv[varying.kind][half] * varying.scale[half] + varying.offset[half];
          } else {
            const int shift = 16 * half + (varying.kind == Varying::kGreenAlpha ? 8 : 0);
            value = (((tints[corner] >> shift) & 0xff) + 0.5) * (1.0 / 256);
          }
        }
      }
    }
    return values;
  }

  template <int kVaryings, bool kDepthTested, Correction kCorrection>
  static void drawFace(Batch& batch, const Face& face) {
    const BandJob& job = batch.job;
    const Corner* const corners[3] = {job.corners + face.corners[0], job.corners + face.corners[1],
                                      job.corners + face.corners[2]};
    const Outline outline(corners, job.sampleX, job.sampleY);
    const int top = std::max(outline.anchorY, job.top);
    const int middle = pixelFrom(outline.y[1]);
    const int bottom = std::min(pixelFrom(outline.y[2]), job.bottom);

    AtCorners nearness;
    for (int index = 0; index < 3; ++index) {
      nearness[index] = job.nearest * kNearestDepth / corners[index]->distance;
    }
    const VaryingValues<kVaryings> values = valuesOf<kVaryings>(*batch.material, face, corners);
    Interpolator<Simd, kVaryings, kCorrection> varyings(outline, values, nearness, top);
    Ramp<Simd> depth(outline, nearness, top);
    Edge longest(outline, 0, 2, top);
    Edge shorter(outline, 0, 1, top);
    const Edge lower(outline, 1, 2, std::max(top, middle));

    Fragments& fragments = *job.fragments;
    uint32_t* const depths = job.target.depth;
    const int width = job.width;
    const int stride = job.target.stride;
    int count = batch.count;
    int chunkCount = batch.chunkCount;
    const int turningRow = std::max(top, middle);
    for (int y = top, rowStart = (top - job.top) * stride; y < bottom; ++y, rowStart += stride) {
      if (y == turningRow) shorter = lower;
      const int left = std::min(longest.column(), shorter.column());
      const int right = std::max(longest.column(), shorter.column());
      varyings.beginSpan(left, right);
      const int end = std::min(right, width);
      for (int x = std::max(left, 0); x < end; x += kLanes) {
        const int length = std::min(end - x, kLanes);
        Pixels mask = L::first(length);
        if (kDepthTested) {
          uint32_t* const stored = depths + rowStart + x;
          const Pixels own = depth.at(x);
          mask &= ~Pixels(Integers(L::load(stored)) > Integers(own));
          if (!Simd::any(mask)) continue;
          Simd::storeWhere(stored, mask, own);
        }
        varyings.write(x, fragments, count);
        L::store(fragments.masks + chunkCount * kLanes, mask);
        fragments.chunks[chunkCount++] = {static_cast<uint32_t>(count), static_cast<uint32_t>(rowStart + x)};
        count += length;
        if (__builtin_expect(count >= Fragments::kCapacity, 0)) {
          batch.count = std::exchange(count, 0);
          batch.chunkCount = std::exchange(chunkCount, 0);
          flush(batch);
        }
      }
      longest.nextRow();
      shorter.nextRow();
      depth.nextRow();
      varyings.nextRow();
    }
    batch.count = count;
    batch.chunkCount = chunkCount;
  }

  using DrawFace = void (*)(Batch&, const Face&);
  // By correction.
  using Drawers = std::array<DrawFace, 3>;

  template <int kVaryings, bool kDepthTested>
  static constexpr Drawers drawers() {
    return {drawFace<kVaryings, kDepthTested, Correction::kNone>,         drawFace < kVaryings, kDepthTested,
            kVaryings == 0 ? Correction::kNone : Correction::kSpanEnds >, drawFace < kVaryings, kDepthTested,
            kVaryings == 0 ? Correction::kNone : Correction::kFull > };
  }

  template <int... kVaryings>
  static const Drawers& drawersFor(const Material& material, std::integer_sequence<int, kVaryings...>) {
    static constexpr Drawers kTable[][2] = {{drawers<kVaryings, false>(), drawers<kVaryings, true>()}...};
    return kTable[material.varyingCount][material.finish.depthTested];
  }

  // Without correction, the middle of an edge slides by a quarter of its length times its change of distance.
  static Correction neededBy(const Face& face, const Corner* corners) {
    const Corner& a = corners[face.corners[0]];
    const Corner& b = corners[face.corners[1]];
    const Corner& c = corners[face.corners[2]];
    const float nearest = std::min(a.distance, std::min(b.distance, c.distance));
    const float farthest = std::max(a.distance, std::max(b.distance, c.distance));
    const float length = std::max(c.y - a.y, std::max({a.x, b.x, c.x}) - std::min({a.x, b.x, c.x}));
    const bool slides = length * (farthest - nearest) > 4 * kTolerableSlide * kSubpixels * nearest;
    return slides ? Correction::kFull : Correction::kNone;
  }

  static void drawBand(const BandJob& job) {
    Batch batch{job, nullptr, 0, 0};
    for (size_t index = 0; index < job.count; ++index) {
      const Face& face = job.faces[job.order[index]];
      const Material& material = job.materials[face.material];
      if (&material != batch.material) {
        flush(batch);
        batch.material = &material;
      }
      const Correction asked = material.finish.correction;
      const Correction correction = asked == Correction::kWhereNeeded ? neededBy(face, job.corners) : asked;
      const Drawers& choice = drawersFor(material, std::make_integer_sequence<int, kMaxVaryings + 1>());
      choice[static_cast<int>(correction)](batch, face);
    }
    flush(batch);
  }
};

}  // namespace quayside

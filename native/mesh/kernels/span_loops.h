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
  static constexpr float kTolerableSlide = 0.05F;
  // The depth of the nearest corner, as a fraction. It leaves room below the sign for rounding.
  static constexpr double kNearestDepth = 0.25;

  struct Span {
    int left;
    int right;
  };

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

  // Returns whether any span has a pixel.
  [[gnu::always_inline]] static bool cut(const Outline& outline, int top, int bottom, Span* spans) {
    const int middle = std::max(top, pixelFrom(outline.y[1]));
    const Edge lower(outline, 1, 2, middle);
    Edge shorter(outline, 0, 1, top);
    Edge longest(outline, 0, 2, top);
    int widths = 0;
    for (int y = top; y < bottom; ++y) {
      if (y == middle) shorter = lower;
      const int one = longest.column();
      const int other = shorter.column();
      const int left = std::min(one, other);
      spans[y - top] = {left, one + other - left};
      widths |= one - other;
      longest.nextRow();
      shorter.nextRow();
    }
    return widths != 0;
  }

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
      if (varying.kind <= Varying::kChromeUv) {
        const double* scale = varying.scale[face.showsInside];
        const double* offset = varying.offset[face.showsInside];
        for (int corner = 0; corner < 3; ++corner) {
          const float* uv = corners[corner]->uv[varying.kind];
          values[index][corner] = Pair{uv[0], uv[1]} * Pair{scale[0], scale[1]} + Pair{offset[0], offset[1]};
        }
        continue;
      }
      for (int corner = 0; corner < 3; ++corner) {
        if (varying.kind == Varying::kBlueRed)
          tints[corner] = tintAt(material, varying.pass, face, *corners[corner]);
        const uint32_t two = varying.kind == Varying::kBlueRed ? tints[corner] : tints[corner] >> 8;
        // From the middle of each level, so that rounding cannot wrap it.
        values[index][corner] = Pair{blueOf(two) + 0.5, redOf(two) + 0.5} * (1.0 / 256);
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
    const int bottom = std::min(pixelFrom(outline.y[2]), job.bottom);
    Span spans[kMeshBandRows];
    if (Simd::kSkipsEmptySpans && top >= bottom) return;
    if (!cut(outline, top, bottom, spans) && Simd::kSkipsEmptySpans) return;

    AtCorners<double> nearness;
    for (int index = 0; index < 3; ++index) {
      nearness[index] = job.nearest * kNearestDepth / corners[index]->distance;
    }
    const VaryingValues<kVaryings> values = valuesOf<kVaryings>(*batch.material, face, corners);
    Interpolator<Simd, kVaryings, kCorrection> varyings(outline, values, nearness, top);
    const Slope<double> rise = outline.slopeOf(nearness);
    auto depth =
        Ramp<Simd>::over(outline, top, toFixed(rise.start), toFixed(rise.across), toFixed(rise.down));

    Fragments& fragments = *job.fragments;
    uint32_t* const depths = job.target.depth;
    const int width = job.width;
    const int stride = job.target.stride;
    size_t count = batch.count;
    size_t chunkCount = batch.chunkCount;
    uint32_t rowStart = (top - job.top) * stride;
    for (int row = 0; row < bottom - top; ++row, rowStart += stride, depth.nextRow(), varyings.nextRow()) {
      int x = spans[row].left;
      int end = spans[row].right;
      if (Simd::kSkipsEmptySpans && x == end) continue;
      varyings.beginSpan(x, end);
      if (__builtin_expect(x < 0 || end > width, 0)) {
        x = std::clamp(x, 0, width);
        end = std::clamp(end, 0, width);
      }
      // An empty or hidden chunk is written and then overwritten, which costs less than a mistaken branch.
      do {
        const int length = std::min(end - x, kLanes);
        Pixels mask = L::first(length);
        if (kDepthTested) {
          uint32_t* const stored = depths + (rowStart + x);
          const Pixels own = depth.at(x);
          mask &= ~Pixels(Integers(L::load(stored)) > Integers(own));
          Simd::storeWhere(stored, mask, own);
        }
        varyings.write(x, fragments, count);
        L::store(fragments.masks + chunkCount * kLanes, mask);
        fragments.chunks[chunkCount] = {static_cast<uint32_t>(count), rowStart + x};
        const int shows = Simd::any(mask);
        chunkCount += shows;
        count += length & -shows;
        if (__builtin_expect(count >= Fragments::kCapacity, 0)) {
          batch.count = std::exchange(count, 0);
          batch.chunkCount = std::exchange(chunkCount, 0);
          flush(batch);
        }
        x += kLanes;
      } while (x < end);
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
  static bool slides(const Face& face, const Corner* corners) {
    const Corner& a = corners[face.corners[0]];
    const Corner& b = corners[face.corners[1]];
    const Corner& c = corners[face.corners[2]];
    const float nearest = std::min(a.distance, std::min(b.distance, c.distance));
    const float farthest = std::max(a.distance, std::max(b.distance, c.distance));
    const float length = std::max(c.y - a.y, std::max({a.x, b.x, c.x}) - std::min({a.x, b.x, c.x}));
    return length * (farthest - nearest) > 4 * kTolerableSlide * kSubpixels * nearest;
  }

  static Correction correctionOf(const Face& face, const Corner* corners, Correction asked) {
    if (asked == Correction::kNone || asked == Correction::kFull) return asked;
    if (!slides(face, corners)) return Correction::kNone;
    return asked == Correction::kSpanEnds ? asked : Correction::kFull;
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
      const Correction correction = correctionOf(face, job.corners, material.finish.correction);
      const Drawers& choice = drawersFor(material, std::make_integer_sequence<int, kMaxVaryings + 1>());
      choice[static_cast<int>(correction)](batch, face);
    }
    flush(batch);
  }
};

}  // namespace quayside

// The inner loops of 3D, one table for each instruction set. Every table gives the same bytes.
#pragma once

#include <cstddef>
#include <cstdint>

#include "mesh/projection.h"

namespace quayside {

// A face is set up again in each band that it crosses, but shorter bands share the work more evenly.
constexpr int kMeshBandRows = 32;
// The pixels in the widest vector. Every row of a target has as many to spare after it.
constexpr int kMaxLanes = 8;

// A span is about six pixels long, which would leave much of each vector idle. So spans are packed end to end
// here, and shaded together once there are enough. A chunk is the part of a span that one vector holds.
struct alignas(64) Fragments {
  // With all its planes in use, it still stays in the first-level cache.
  static constexpr int kCapacity = 512;
  static constexpr int kRoom = kCapacity + 2 * kMaxLanes;

  struct Chunk {
    uint32_t firstFragment;
    // Within the target.
    uint32_t firstPixel;
  };

  uint32_t varyings[kMaxVaryings][kRoom];
  // What one pass gives; and, as on a canvas, what the passes give together.
  uint32_t source[kRoom];
  uint32_t colour[kRoom];
  uint32_t cover[kRoom];
  // For each chunk, a vector with all ones in the lanes that are drawn.
  uint32_t masks[kRoom * kMaxLanes];
  Chunk chunks[kRoom];
};

// Each plane starts at the left of the band's first row.
struct Target {
  uint32_t* colour;
  // Null unless a material filters.
  uint32_t* cover;
  // Larger is nearer, and 0 is endlessly far.
  uint32_t* depth;
  int stride;
};

struct BandJob {
  const Corner* corners;
  const Face* faces;
  const Material* materials;
  const uint32_t* order;
  size_t count;
  float nearest;
  int width;
  int top;
  int bottom;
  // Where in each pixel it is sampled, in subpixels from the centre.
  int sampleX;
  int sampleY;
  Target target;
  Fragments* fragments;
};

constexpr int kSampleCount = 4;

struct MeshKernels {
  // Writes a corner for each vertex, and returns the least distance of those that need no clipping.
  float (*project)(const Projection& projection, Corner* corners);
  void (*drawBand)(const BandJob& job);
  // The mean of kSampleCount rows that lie `spacing` pixels apart.
  void (*resolve)(uint32_t* out, const uint32_t* samples, size_t spacing, int count);
  // Draws a canvas that has a cover on the compositor's line.
  void (*filter)(uint32_t* line, const uint32_t* colour, const uint32_t* cover, uint32_t opacity, int count);
};

}  // namespace quayside

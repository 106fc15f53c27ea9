// How triangles are painted: up to two passes, each merged with what is there by an operation.
#pragma once

#include <cstdint>

#include "mesh/texture.h"

namespace quayside {

enum class Source { kNone, kColour, kVertexColours, kMap, kCount };
enum class Operation { kReplace, kBlend, kAdd, kModulate, kCount };
enum class Lighting { kNone, kFlat, kGouraud, kCount };
// Of perspective. The second and the last leave out the triangles in which it would not show.
enum class Correction { kNone, kSpanEnds, kFull, kWhereNeeded, kCount };

constexpr int kPassCount = 2;

struct Pass {
  Source source;
  // With straight alpha, which only blending heeds. It tints a map.
  uint32_t colour;
  const Texture* texture;
  bool chromeBall;
  Operation operation;
};

// What all the materials of an object share.
struct Finish {
  Lighting lighting;
  Correction correction;
  bool bilinear;
  bool depthTested;
};

// Two numbers that are interpolated across a triangle, and reach the pixels as 16-bit fractions.
struct Varying {
  enum Kind { kVertexUv, kChromeUv, kBlueRed, kGreenAlpha } kind;
  int pass;
  // From a corner's place in the picture to one in the texture: on the outside of a face, and on the inside.
  double scale[2][2];
  double offset[2][2];
};

// A lit map, then vertex colours.
constexpr int kMaxVaryings = 5;

struct Material {
  Material(const Pass& first, const Pass& second, const Finish& finish);

  // Light falls on the first pass alone.
  bool isLit(int pass) const { return pass == 0 && finish.lighting != Lighting::kNone; }
  bool hasVaryingTint(int pass) const { return isLit(pass) || passes[pass].source == Source::kVertexColours; }
  // A colour as the pass takes it.
  uint32_t prepared(int pass, uint32_t straight) const {
    return passes[pass].operation == Operation::kBlend ? premultiply(straight) : straight | kOpaqueBlack;
  }

  Pass passes[kPassCount];
  Finish finish;
  // In the order of the passes: each one's place in its map, then its tint.
  Varying varyings[kMaxVaryings] = {};
  int varyingCount = 0;
  bool visible = false;
  // Nothing behind it shows.
  bool opaque = false;
  // It adds to or multiplies what is behind it, which an alpha cannot express.
  bool filters = false;
};

}  // namespace quayside

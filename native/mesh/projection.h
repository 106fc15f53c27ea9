// Triangles as they lie on the canvas.
#pragma once

#include <cstdint>

#include "mesh/stage.h"

namespace quayside {

// Places are in 24.8 fixed point, and the centre of a pixel is a whole number.
constexpr int kSubpixelBits = 8;
constexpr int kSubpixels = 1 << kSubpixelBits;
// In pixels from the canvas's centre. Only a triangle that reaches past this is clipped at the sides.
constexpr float kGuardBand = 16000;
// Keeps a distance, and the sum of three, a finite float.
constexpr float kMaxDistance = 1e30F;

// The first column or row whose centre is at or past a place.
constexpr int pixelFrom(int place) { return (place + kSubpixels - 1) >> kSubpixelBits; }

struct Corner {
  int32_t x;
  int32_t y;
  float distance;
  // It is too near, beyond the guard band or not a number, and the three fields above mean nothing.
  uint32_t needsClipping;
  // The place in a map: by the mesh, and by the chrome ball.
  float uv[2][2];
  uint32_t colour;
  // On the outer side, and on the inner.
  uint32_t light[2];
};

struct Face {
  // From the top down.
  uint32_t corners[3];
  uint32_t material;
  uint32_t flatLight;
  // The pixels that it may cover.
  int16_t left;
  int16_t top;
  int16_t right;
  int16_t bottom;
  bool showsInside;
};

// An object's view of the camera, as the vertex kernel takes it.
struct Projection {
  const StagedObject* object;
  float matrix[3][4];
  float normalMatrix[3][3];
  // It turns the mesh inside out.
  bool mirrors;
  bool needsChromeBall;
  // The canvas's.
  int32_t centre[2];
};

}  // namespace quayside

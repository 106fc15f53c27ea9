// What one picture shows. The camera is at the origin: x runs to the right, y up and z away from it.
#pragma once

#include <vector>

#include "mesh/material.h"
#include "mesh/mesh.h"

namespace quayside {

// Whatever is nearer to the camera is cut away.
constexpr float kNearPlane = 0.1F;
// Fixed-function OpenGL has as many.
constexpr int kMaxLights = 8;

// As the corners of a triangle run on screen.
enum class VisibleFace { kClockwise, kAnticlockwise, kBoth, kCount };
enum class Sorting { kNone, kRanging, kDepthBuffer, kCount };

struct Light {
  // A unit vector towards it, or nothing.
  float towards[3];
  // Red, green and blue, from 0 to 255.
  float colour[3];
};

struct Lights {
  float ambient[3];
  Light directional[kMaxLights];
  int count;
};

struct StagedObject {
  const Mesh* mesh;
  // From the mesh's space to the camera's.
  double matrix[3][4];
  // Pixels across and down for one unit, at a distance of one.
  double focal[2];
  VisibleFace visibleFace;
  Sorting sorting;
  // The triangles that are sorted together, and whether those waiting are drawn after this object.
  size_t rangingCapacity;
  bool flushes;
  Lighting lighting;
  Lights lights;
  // Of the stage's. It has at least as many as its mesh.
  size_t firstMaterial;
};

struct Stage {
  std::vector<StagedObject> objects;
  std::vector<Material> materials;
};

}  // namespace quayside

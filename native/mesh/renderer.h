// Draws a stage on a canvas.
//
//   vertices -> corners -> faces -> order -> bands -> spans -> fragments -> canvas
//   '------------ Geometry -------------'    '------- on every core --------'
//
// A band has its own depth buffer, so that stays in the cache and no two threads share a pixel.
#pragma once

#include <memory>
#include <vector>

#include "mesh/geometry.h"
#include "raster/canvas.h"
#include "raster/crew.h"

namespace quayside {

class Renderer {
 public:
  Renderer(int width, int height, bool antialiased, const MeshKernels& kernels, int threads);

  // To be filled in before each picture. It refers to meshes and textures only until that is drawn.
  Stage& stage() { return stage_; }
  Canvas& canvas() { return canvas_; }

  // Replaces the picture, and returns a box that holds all of it.
  Box draw();

 private:
  struct Band {
    // What is to be drawn on, and what the last picture drew on.
    Box part;
    Box stale;
    std::vector<uint32_t> order;
  };

  // What one thread works with.
  struct Desk {
    std::unique_ptr<Fragments> fragments;
    std::vector<uint32_t> depth;
    // For each of a canvas's planes, a band for each sample.
    std::vector<uint32_t> samples;
  };

  Box fillBands();
  void furnish(Desk& desk) const;
  void drawBand(Band& band, Desk& desk);
  void drawSamples(BandJob job, const Box& part, Desk& desk);
  void clear(uint32_t* firstRow, const Box& part) const;
  size_t bandPixels() const;

  const MeshKernels& kernels_;
  bool antialiased_;
  bool depthTested_ = false;
  // Whether the last picture was worth sharing among threads.
  bool shared_ = false;
  Stage stage_;
  Canvas canvas_;
  Geometry geometry_;
  std::vector<Band> bands_;
  // The busiest first, so that the threads finish together.
  std::vector<Band*> queue_;
  std::vector<Desk> desks_;
  Crew crew_;
};

}  // namespace quayside

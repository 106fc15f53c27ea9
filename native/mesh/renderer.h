// Draws a stage on a canvas.
//
//   vertices -> corners -> faces -> order -> bands -> spans -> fragments -> canvas
//   '------------------ a Plan -----------------'    '---- shared by band -----'
//
// A band has its own depth buffer, so that stays in the cache and no two threads share a pixel.
#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "mesh/plan.h"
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
    // What the last picture drew on.
    Box stale;
    // Members of the crew.
    int drawnBy = 0;
    std::atomic<int> offeredTo = 0;
  };

  // What one thread works with.
  struct Desk {
    Plan plan;
    std::unique_ptr<Fragments> fragments;
    std::vector<uint32_t> depth;
    // For each of a canvas's planes, a band for each sample.
    std::vector<uint32_t> samples;
  };

  void furnish(Desk& desk) const;
  void share();
  void takeBands(const Plan& plan, int member);
  void drawBand(const Plan& plan, size_t number, Desk& desk);
  void drawSamples(BandJob job, const Box& part, Desk& desk);
  void clear(uint32_t* firstRow, const Box& part) const;
  size_t bandPixels() const;

  const MeshKernels& kernels_;
  bool antialiased_;
  bool depthTested_ = false;
  // Of the last picture, which says whether the next is worth sharing among threads.
  int drawnPixels_;
  Stage stage_;
  Canvas canvas_;
  std::vector<Band> bands_;
  std::vector<Desk> desks_;
  Crew crew_;
};

}  // namespace quayside

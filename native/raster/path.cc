#include "raster/path.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "raster/pixel.h"

namespace quayside {
namespace {

constexpr int64_t kOne = 256;
// A fully covered cell: kOne high, and counted twice across so that mid-points stay whole.
constexpr int64_t kFullCell = 2 * kOne * kOne;
// How far, in pixels, a flattened curve may stray. Below what 8-bit coverage shows on small text.
constexpr double kFlatness = 0.02;
// Enough for a quarter circle across the largest image.
constexpr int kMaxCurveSegments = 512;

int64_t toFixed(double value) { return std::llround(value * kOne); }

double bendOf(Path::Point a, Path::Point b, Path::Point c) {
  const double x = a.x - 2 * b.x + c.x;
  const double y = a.y - 2 * b.y + c.y;
  return std::sqrt(x * x + y * y);
}

Path::Point between(Path::Point from, Path::Point to, double t) {
  return {from.x + (to.x - from.x) * t, from.y + (to.y - from.y) * t};
}

// Adds a piece of an edge that lies within one row. `rise` is its signed height.
void addToCells(std::vector<int64_t>& cells, int64_t startX, int64_t endX, int64_t rise) {
  const int64_t limit = static_cast<int64_t>(cells.size() - 1) * kOne;
  const int64_t left = std::min(startX, endX);
  const int64_t right = std::max(startX, endX);
  const auto riseUpTo = [&](int64_t x) {
    return x >= right || left == right ? rise : rise * (x - left) / (right - left);
  };

  int64_t x = left;
  int64_t risen = 0;
  if (left < 0) {
    risen = riseUpTo(0);
    cells[0] += 2 * kOne * risen;
    x = 0;
  }
  while (x < limit && risen != rise) {
    const int64_t cell = x / kOne;
    const int64_t exit = std::min(right, (cell + 1) * kOne);
    const int64_t part = riseUpTo(exit) - risen;
    const int64_t twiceMiddle = x + exit - 2 * cell * kOne;
    cells[cell] += part * (2 * kOne - twiceMiddle);
    cells[cell + 1] += part * twiceMiddle;
    risen += part;
    x = exit;
  }
}

void sweepCells(const std::vector<int64_t>& cells, uint32_t alpha, Scanline& line) {
  uint8_t* coverage = line.plane(kAlpha);
  int64_t area = 0;
  for (int x = 0; x < line.width(); ++x) {
    area += cells[x];
    coverage[x] = (std::min<int64_t>(std::llabs(area), kFullCell) * alpha + kFullCell / 2) / kFullCell;
  }
}

}  // namespace

void Path::moveTo(Point to) {
  lineTo(contourStart_);
  contourStart_ = to;
  pen_ = to;
}

void Path::lineTo(Point to) {
  const int64_t fromY = toFixed(pen_.y);
  const int64_t toY = toFixed(to.y);
  if (fromY < toY) edges_.push_back({toFixed(pen_.x), fromY, toFixed(to.x), toY, 1});
  if (fromY > toY) edges_.push_back({toFixed(to.x), toY, toFixed(pen_.x), fromY, -1});
  pen_ = to;
}

void Path::quadraticTo(Point control, Point to) {
  cubicTo(between(pen_, control, 2.0 / 3), between(to, control, 2.0 / 3), to);
}

void Path::cubicTo(Point firstControl, Point secondControl, Point to) {
  const Point from = pen_;
  const double bend =
      std::max(bendOf(from, firstControl, secondControl), bendOf(firstControl, secondControl, to));
  const int segments = std::min(static_cast<int>(std::sqrt(0.75 * bend / kFlatness)) + 1, kMaxCurveSegments);
  for (int segment = 1; segment < segments; ++segment) {
    const double t = static_cast<double>(segment) / segments;
    const Point middle = between(firstControl, secondControl, t);
    const Point early = between(between(from, firstControl, t), middle, t);
    const Point late = between(middle, between(secondControl, to, t), t);
    lineTo(between(early, late, t));
  }
  lineTo(to);
}

Image Path::fill(int width, int height, uint32_t colour) {
  lineTo(contourStart_);
  std::sort(edges_.begin(), edges_.end(), [](const Edge& a, const Edge& b) { return a.top < b.top; });

  ImageWriter writer(width, height);
  Scanline line(width);
  for (int channel = 0; channel < kAlpha; ++channel) {
    writer.fill(channel, colour >> (8 * channel));
  }
  std::vector<int64_t> cells(width + 1);
  std::vector<Edge> active;
  auto waiting = edges_.begin();
  for (int y = 0; y < height; ++y) {
    const int64_t rowTop = y * kOne;
    const int64_t rowBottom = rowTop + kOne;
    while (waiting != edges_.end() && waiting->top < rowBottom) {
      active.push_back(*waiting++);
    }
    const auto finished = [rowTop](const Edge& edge) { return edge.bottom <= rowTop; };
    active.erase(std::remove_if(active.begin(), active.end(), finished), active.end());

    std::fill(cells.begin(), cells.end(), 0);
    for (const Edge& edge : active) {
      const int64_t top = std::max(edge.top, rowTop);
      const int64_t bottom = std::min(edge.bottom, rowBottom);
      addToCells(cells, edge.xAt(top), edge.xAt(bottom), (bottom - top) * edge.winding);
    }
    sweepCells(cells, alphaOf(colour), line);
    writer.write(kAlpha, y, line.plane(kAlpha));
  }
  return writer.finish();
}

}  // namespace quayside

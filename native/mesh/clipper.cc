#include "mesh/clipper.h"

#include <algorithm>
#include <cmath>

namespace quayside {
namespace {

struct Point {
  // Pixels from the centre, times the distance; then the distance.
  double place[3];
  Corner corner;
};

// A point is kept if the first three numbers times its place, plus the last, are not negative.
constexpr double kPlanes[][4] = {
    {0, 0, 1, -kNearPlane}, {1, 0, kGuardBand, 0},  {-1, 0, kGuardBand, 0},
    {0, 1, kGuardBand, 0},  {0, -1, kGuardBand, 0},
};

// Products of two such coordinates are still numbers.
constexpr double kMaxCoordinate = 1e100;

double clearance(const Point& point, const double* plane) {
  return plane[0] * point.place[0] + plane[1] * point.place[1] + plane[2] * point.place[2] + plane[3];
}

uint32_t mixColours(uint32_t from, uint32_t to, double share) {
  uint32_t mixed = 0;
  for (int shift = 0; shift < 32; shift += 8) {
    const double start = (from >> shift) & 0xff;
    const double end = (to >> shift) & 0xff;
    mixed |= static_cast<uint32_t>(std::lround(start + (end - start) * share)) << shift;
  }
  return mixed;
}

// Always from the kept end, so that the way round a triangle makes no difference.
Point crossing(const Point& kept, const Point& lost, const double* plane) {
  const double share = clearance(kept, plane) / (clearance(kept, plane) - clearance(lost, plane));
  const auto mix = [share](double from, double to) { return from + (to - from) * share; };
  Point point{};
  for (int axis = 0; axis < 3; ++axis) {
    point.place[axis] = mix(kept.place[axis], lost.place[axis]);
  }
  for (int index = 0; index < 2; ++index) {
    point.corner.uv[index][0] = mix(kept.corner.uv[index][0], lost.corner.uv[index][0]);
    point.corner.uv[index][1] = mix(kept.corner.uv[index][1], lost.corner.uv[index][1]);
    point.corner.light[index] = mixColours(kept.corner.light[index], lost.corner.light[index], share);
  }
  point.corner.colour = mixColours(kept.corner.colour, lost.corner.colour, share);
  point.corner.needsClipping = 1;
  return point;
}

int cut(Point* points, int count, const double* plane) {
  Point kept[2 * kMaxClippedCorners];
  int keptCount = 0;
  for (int index = 0; index < count; ++index) {
    const Point& point = points[index];
    const Point& next = points[(index + 1) % count];
    const bool keeps = clearance(point, plane) >= 0;
    if (keeps) kept[keptCount++] = point;
    if (keeps != (clearance(next, plane) >= 0))
      kept[keptCount++] = keeps ? crossing(point, next, plane) : crossing(next, point, plane);
  }
  keptCount = std::min(keptCount, kMaxClippedCorners);
  std::copy_n(kept, keptCount, points);
  return keptCount;
}

Corner projected(const Point& point, const Projection& projection) {
  if (!point.corner.needsClipping) return point.corner;
  const double distance = std::max<double>(point.place[2], kNearPlane);
  const auto snapped = [&](int axis) {
    const double pixels = std::clamp<double>(point.place[axis] / distance, -kGuardBand, kGuardBand);
    return projection.centre[axis] + static_cast<int32_t>(std::lround(pixels * kSubpixels));
  };
  Corner corner = point.corner;
  corner.x = snapped(0);
  corner.y = snapped(1);
  corner.distance = std::min<double>(distance, kMaxDistance);
  return corner;
}

}  // namespace

int clipTriangle(const Projection& projection, const Triangle& triangle, const Corner* corners, Corner* out) {
  const StagedObject& object = *projection.object;
  const double scales[3] = {object.focal[0], -object.focal[1], 1};
  Point points[kMaxClippedCorners];
  for (int index = 0; index < 3; ++index) {
    const uint32_t vertex = triangle.vertices[index];
    points[index].corner = corners[vertex];
    for (int axis = 0; axis < 3; ++axis) {
      double sum = object.matrix[axis][3];
      for (int column = 0; column < 3; ++column) {
        sum += object.matrix[axis][column] * object.mesh->field(kPosition + column)[vertex];
      }
      points[index].place[axis] = sum * scales[axis];
      if (!(std::abs(points[index].place[axis]) < kMaxCoordinate)) return 0;
    }
  }
  int count = 3;
  for (const double* plane : kPlanes) {
    count = cut(points, count, plane);
  }
  for (int index = 0; index < count; ++index) {
    out[index] = projected(points[index], projection);
  }
  return count;
}

}  // namespace quayside

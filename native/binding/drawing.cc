// Pictures made from a description, and sprites.
#include <cmath>

#include "binding/call.h"
#include "raster/gradient.h"
#include "raster/path.h"
#include "raster/sprite.h"
#include "raster/vector_image.h"

namespace quayside {
namespace {

// In a path's array, each verb is followed by this many points.
enum PathVerb { kMove, kLine, kQuadratic, kCubic, kVerbCount };
constexpr int kPointsOfVerb[kVerbCount] = {1, 1, 2, 3};

// Far beyond any measurement, and small enough that the distance between two of them is a number.
constexpr double kMaxPaletteValue = 1e300;

Napi::Value gradientImage(Call& call) {
  const int width = call.side("the width");
  const int height = call.side("the height");
  const auto direction = static_cast<GradientDirection>(
      call.integer("the direction", 0, static_cast<int>(GradientDirection::kCount) - 1));
  const Napi::Int32Array pairs = call.integers("the stops");
  call.require(pairs.ElementLength() >= 2 && pairs.ElementLength() % 2 == 0,
               "the stops must be pairs of offset and colour");

  std::vector<GradientStop> stops;
  for (size_t index = 0; index < pairs.ElementLength(); index += 2) {
    const GradientStop stop{pairs[index], static_cast<uint32_t>(pairs[index + 1])};
    const int earliest = stops.empty() ? 0 : stops.back().offset;
    call.require(stop.offset >= earliest && stop.offset <= kGradientEnd,
                 "offsets must rise from start to end");
    stops.push_back(stop);
  }
  return call.keep(gradient(width, height, direction, stops));
}

Path readPath(Call& call) {
  const Napi::Float64Array values = call.doubles("the path");
  Path path;
  size_t index = 0;
  const auto nextValue = [&] {
    call.require(index < values.ElementLength(), "the path ends inside a segment");
    const double value = values[index++];
    call.require(std::abs(value) <= kMaxPathCoordinate,
                 "a point of the path is too far away, or not a number");
    return value;
  };
  while (index < values.ElementLength()) {
    const double code = nextValue();
    const int verb = static_cast<int>(code);
    call.require(verb == code && verb >= 0 && verb < kVerbCount, "the path has an unknown verb");
    Path::Point points[3] = {};
    for (int point = 0; point < kPointsOfVerb[verb]; ++point) {
      points[point].x = nextValue();
      points[point].y = nextValue();
    }
    if (verb == kMove) path.moveTo(points[0]);
    if (verb == kLine) path.lineTo(points[0]);
    if (verb == kQuadratic) path.quadraticTo(points[0], points[1]);
    if (verb == kCubic) path.cubicTo(points[0], points[1], points[2]);
  }
  return path;
}

Napi::Value fillPath(Call& call) {
  const int width = call.side("the width");
  const int height = call.side("the height");
  const uint32_t colour = call.colour();
  return call.keep(readPath(call).fill(width, height, colour));
}

Napi::Value colourValuesImage(Call& call) {
  const int width = call.side("the width");
  const int height = call.side("the height");
  const Napi::Float64Array values = call.doubles("the values");
  const Napi::Float64Array points = call.doubles("the palette's values");
  const Napi::Int32Array colours = call.integers("the palette's colours");
  call.require(values.ElementLength() == static_cast<size_t>(width) * height,
               "the values must be width * height numbers");
  call.require(points.ElementLength() > 0 && points.ElementLength() == colours.ElementLength(),
               "the palette needs a point or more, each with a colour");
  std::vector<PalettePoint> palette;
  for (size_t index = 0; index < points.ElementLength(); ++index) {
    const double earliest = palette.empty() ? -kMaxPaletteValue : palette.back().value;
    call.require(points[index] >= earliest && points[index] <= kMaxPaletteValue,
                 "the palette's values must rise");
    palette.push_back({points[index], static_cast<uint32_t>(colours[index])});
  }
  return call.keep(colourValues(width, height, values.Data(), palette, call.colour()));
}

Napi::Value compileSprite(Call& call) { return call.keep(Sprite(call.resource<Image>("the image"))); }

Napi::Value spriteBytes(Call& call) { return call.number(call.resource<Sprite>("the sprite").bytes()); }

Napi::Value spriteAlphaAt(Call& call) {
  const Sprite& sprite = call.resource<Sprite>("the sprite");
  const int x = call.integer("x", 0, sprite.uprightWidth() - 1);
  return call.number(sprite.alphaAt(x, call.integer("y", 0, sprite.uprightHeight() - 1)));
}

}  // namespace

void defineDrawing(Napi::Object exports) {
  define(exports, "gradientImage", gradientImage);
  define(exports, "fillPath", fillPath);
  define(exports, "colourValues", colourValuesImage);
  define(exports, "compileSprite", compileSprite);
  define(exports, "spriteBytes", spriteBytes);
  define(exports, "spriteAlphaAt", spriteAlphaAt);
}

}  // namespace quayside

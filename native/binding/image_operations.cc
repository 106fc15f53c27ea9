// Operations that read images and leave them as they are.
#include <cstring>

#include "binding/call.h"
#include "raster/bevel.h"
#include "raster/merge.h"
#include "raster/recolour.h"
#include "raster/resample.h"
#include "raster/shape.h"
#include "raster/transform.h"
#include "raster/vector_image.h"

namespace quayside {
namespace {

enum MergeField { kImage, kX, kY, kSourceX, kSourceY, kWidth, kHeight, kTint, kMode, kMergeFields };

// As many as a 16-bit palette holds.
constexpr int kMaxQuantisedColours = 65536;

const Image& imageOf(Call& call) { return call.resource<Image>("the image"); }

Napi::Value scaleImage(Call& call) {
  const Image& image = imageOf(call);
  const int width = call.side("the width");
  const int height = call.side("the height");
  return call.keep(scale(image, width, height, call.boolean("crisp") ? Scaling::kCrisp : Scaling::kSmooth));
}

Napi::Value blurImage(Call& call) {
  const Image& image = imageOf(call);
  const double radiusX = call.real("the radius", 0, kMaxBlurRadius);
  return call.keep(blur(image, radiusX, call.real("the radius", 0, kMaxBlurRadius)));
}

std::vector<int> readPicks(Call& call, const char* what, int limit) {
  const Napi::Int32Array picks = call.integers(what);
  const size_t count = picks.ElementLength();
  call.require(count >= 1 && count <= kMaxSide, what, " must be from 1 to 16384 in number");
  const auto within = [limit](int pick) { return pick >= kFilled && pick < limit; };
  call.require(std::all_of(picks.Data(), picks.Data() + count, within), what, " must lie within the image");
  return {picks.Data(), picks.Data() + count};
}

Napi::Value pickImage(Call& call) {
  const Image& image = imageOf(call);
  const std::vector<int> columns = readPicks(call, "the columns", image.width());
  const std::vector<int> rows = readPicks(call, "the rows", image.height());
  return call.keep(pick(image, columns, rows, call.colour()));
}

Napi::Value transposeImage(Call& call) { return call.keep(transpose(imageOf(call))); }

Napi::Value maskImage(Call& call) {
  const Image& image = imageOf(call);
  const Image& stencil = call.resource<Image>("the stencil");
  call.require(image.width() == stencil.width() && image.height() == stencil.height(),
               "the stencil must have the image's size");
  return call.keep(mask(image, stencil));
}

Napi::Value lookUpImage(Call& call) {
  const Image& image = imageOf(call);
  const Napi::Uint8Array tables = call.bytes("the tables");
  call.require(tables.ByteLength() == size_t{256} * kChannelCount, "the tables must be four of 256 bytes");
  return call.keep(lookUp(image, tables.Data()));
}

Napi::Value mergeImages(Call& call) {
  const int width = call.side("the width");
  const int height = call.side("the height");
  const Napi::Int32Array list = call.integers("the layers");
  call.require(list.ElementLength() % kMergeFields == 0, "the last layer is incomplete");
  std::vector<MergeLayer> layers;
  for (size_t start = 0; start < list.ElementLength(); start += kMergeFields) {
    const int32_t* fields = list.Data() + start;
    const auto near = [](int value) {
      return value >= -Call::kMaxCoordinate && value <= Call::kMaxCoordinate;
    };
    call.require(std::all_of(fields + kX, fields + kTint, near), "a layer lies too far away");
    layers.push_back({&call.resource<Image>("a layer's image", fields[kImage]),
                      {fields[kX], fields[kY], fields[kX] + fields[kWidth], fields[kY] + fields[kHeight]},
                      fields[kSourceX],
                      fields[kSourceY],
                      static_cast<uint32_t>(fields[kTint]),
                      call.mergeMode(fields[kMode])});
  }
  return call.keep(merge(width, height, layers));
}

Box readSides(Call& call) {
  const auto side = [&call] { return static_cast<int>(call.integer("a bevel's thickness", 0, kMaxSide)); };
  // Braces are evaluated in order.
  return {side(), side(), side(), side()};
}

Napi::Value bevelImage(Call& call) {
  const Image& image = imageOf(call);
  const Bevel bevel{readSides(call), readSides(call), call.boolean("solid"), call.colour(),
                    call.colour(),   call.colour(),   call.colour(),         call.colour()};
  const Box& outline = bevel.outline;
  call.require(image.width() + outline.left + outline.right <= kMaxSide &&
                   image.height() + outline.top + outline.bottom <= kMaxSide,
               "the outline makes the image too large");
  return call.keep(bevelled(image, bevel));
}

Napi::Value adjustImageHsv(Call& call) {
  const Image& image = imageOf(call);
  const auto degrees = [&call](const char* what) {
    return static_cast<int>(call.real(what, -360, 360) * kHueSector / 60);
  };
  const auto percent = [&call](const char* what) {
    return static_cast<int>(call.real(what, -100, 100) * kFull / 100);
  };
  return call.keep(adjustHsv(image, {degrees("the affected hue"), degrees("the affected radius"),
                                     degrees("the hue"), percent("the saturation"), percent("the value")}));
}

Napi::Value imageColourToAlpha(Call& call) {
  const Image& image = imageOf(call);
  return call.keep(colourToAlpha(image, call.colour()));
}

Napi::Value imageBoxes(Call& call) {
  const Image& image = imageOf(call);
  const int channel = call.channel();
  const std::vector<Box> boxes = boxesAbove(image, channel, call.integer("the threshold", 0, 255));
  auto edges = Napi::Int32Array::New(call.env(), 4 * boxes.size());
  if (!boxes.empty()) std::memcpy(edges.Data(), boxes.data(), edges.ByteLength());
  return edges;
}

Napi::Value quantiseImage(Call& call) {
  const Image& image = imageOf(call);
  const int maxColours = call.integer("the number of colours", 1, kMaxQuantisedColours);
  const int droppedBits = call.integer("the dropped bits", 0, 7);
  const int opaqueFrom = call.integer("the opaque threshold", 0, 255);
  Napi::Float64Array values = call.doubles("the values");
  call.require(values.ElementLength() == static_cast<size_t>(image.width()) * image.height(),
               "the values must be width * height numbers");
  const std::vector<uint32_t> colours = quantise(image, {maxColours, droppedBits, opaqueFrom}, values.Data());
  return call.list({colours.begin(), colours.end()});
}

}  // namespace

void defineImageOperations(Napi::Object exports) {
  define(exports, "scaleImage", scaleImage);
  define(exports, "blurImage", blurImage);
  define(exports, "pickImage", pickImage);
  define(exports, "transposeImage", transposeImage);
  define(exports, "maskImage", maskImage);
  define(exports, "lookUpImage", lookUpImage);
  define(exports, "mergeImages", mergeImages);
  define(exports, "bevelImage", bevelImage);
  define(exports, "adjustImageHsv", adjustImageHsv);
  define(exports, "imageColourToAlpha", imageColourToAlpha);
  define(exports, "imageBoxes", imageBoxes);
  define(exports, "quantiseImage", quantiseImage);
}

}  // namespace quayside

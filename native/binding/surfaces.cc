#include <algorithm>
#include <cstring>

#include "binding/call.h"
#include "linux/mapping.h"
#include "mesh/renderer.h"
#include "raster/compositor.h"
#include "raster/live_merge.h"

namespace quayside {
namespace {

// Holds the largest screen, and fits the size_t of a 32-bit machine.
constexpr int64_t kMaxMappedBytes = INT32_MAX;
// The largest integer that a JavaScript number holds exactly.
constexpr int64_t kMaxFileOffset = (int64_t{1} << 53) - 1;

// The fields of one entry of a display list, and of one damaged box.
enum LayerField { kSprite, kX, kY, kClip, kColour = kClip + 4, kOpacity, kMode, kLayerFields };
constexpr int kBoxFields = 4;

Napi::Value kernelNames(Call& call) {
  Napi::Array names = Napi::Array::New(call.env());
  for (const Kernels* kernels : supportedKernels()) {
    names.Set(names.Length(), kernels->name);
  }
  return names;
}

Napi::Value allocateMemory(Call& call) {
  const size_t length = call.integer("the length", 1, kMaxMappedBytes);
  return call.resources().add(call.env(), std::make_shared<Mapping>(length), length);
}

Napi::Value mapMemory(Call& call) {
  const int descriptor = call.descriptor();
  const int64_t offset = call.integer("the offset", 0, kMaxFileOffset);
  const size_t length = call.integer("the length", 1, kMaxMappedBytes);
  return call.resources().add(call.env(), std::make_shared<Mapping>(descriptor, offset, length));
}

Napi::Value readMemory(Call& call) {
  const Mapping& memory = call.resource<Mapping>("the memory");
  Napi::Uint8Array bytes = call.bytes("the bytes");
  call.require(bytes.ByteLength() == memory.length(), "the bytes must be as many as the memory's");
  std::memcpy(bytes.Data(), memory.data(), memory.length());
  return call.nothing();
}

PixelFormat readFormat(Call& call) {
  const Napi::Int32Array format = call.integers("the format");
  call.require(format.ElementLength() == 7, "the format must be a depth and three pairs of shift and length");
  const int32_t* fields = format.Data();
  return {fields[0], {fields[1], fields[2]}, {fields[3], fields[4]}, {fields[5], fields[6]}};
}

Napi::Value useImageKernels(Call& call) {
  chooseImageKernels(call.kernels());
  return call.nothing();
}

Napi::Value createCompositor(Call& call) {
  const int width = call.side("the width");
  const int height = call.side("the height");
  const PixelFormat format = readFormat(call);
  const size_t stride = call.integer("the stride", width * format.bytesPerPixel(), kMaxMappedBytes);
  const int quarterTurns = call.integer("the quarter turns", 0, 3);
  const bool dither = call.boolean("dither");
  const Kernels& kernels = call.kernels();
  const int threads = call.threads();
  const SurfaceLayout layout{width, height, stride, format, quarterTurns, dither};
  return call.resources().add(call.env(), std::make_shared<Compositor>(layout, kernels, threads));
}

// One screenful of some memory, with the compositor that knows its layout.
struct Page {
  explicit Page(Call& call)
      : compositor(call.resource<Compositor>("the compositor")),
        memory(call.resource<Mapping>("the memory")) {
    const uint64_t offset = call.integer("the offset", 0, kMaxMappedBytes);
    call.require(offset + compositor.layout().bytes() <= memory.length(), "the page lies outside the memory");
    pixels = memory.data() + offset;
  }

  Compositor& compositor;
  const Mapping& memory;
  uint8_t* pixels;
};

int bounded(int coordinate) { return std::clamp(coordinate, -Call::kMaxCoordinate, Call::kMaxCoordinate); }

Box boxAt(const int32_t* fields) {
  return {bounded(fields[0]), bounded(fields[1]), bounded(fields[2]), bounded(fields[3])};
}

void readLayers(Call& call, Compositor& compositor) {
  const Napi::Int32Array list = call.integers("the display list");
  const size_t count = call.integer("the layer count", 0, list.ElementLength() / kLayerFields);
  for (size_t index = 0; index < count; ++index) {
    const int32_t* fields = list.Data() + index * kLayerFields;
    const int handle = fields[kSprite];
    const uint32_t opacity = fields[kOpacity];
    call.require(opacity <= 255, "a layer's opacity must be from 0 to 255");
    const int number = fields[kMode];
    const MergeMode mode = isLogicMode(number) ? static_cast<MergeMode>(number) : call.mergeMode(number);
    if (handle == 0) {
      compositor.addFill(fields[kColour], boxAt(fields + kClip), opacity, mode);
    } else if (Renderer* renderer = call.resources().find<Renderer>(handle)) {
      compositor.addCanvas(renderer->canvas(), bounded(fields[kX]), bounded(fields[kY]),
                           boxAt(fields + kClip), opacity, mode);
    } else {
      Sprite& sprite = call.resource<Sprite>("a layer's sprite", handle);
      compositor.addSprite(sprite, bounded(fields[kX]), bounded(fields[kY]), boxAt(fields + kClip), opacity,
                           mode);
    }
  }
}

void readDamage(Call& call, Compositor& compositor) {
  const Napi::Int32Array boxes = call.integers("the damage");
  const size_t count = call.integer("the damage count", 0, boxes.ElementLength() / kBoxFields);
  for (size_t index = 0; index < count; ++index) {
    compositor.addDamage(boxAt(boxes.Data() + index * kBoxFields));
  }
}

Napi::Value drawFrame(Call& call) {
  const Page page(call);
  page.compositor.clear();
  readLayers(call, page.compositor);
  readDamage(call, page.compositor);
  page.compositor.draw(page.pixels);
  return call.truth(!page.memory.lost());
}

Napi::Value readFrame(Call& call) {
  const Page page(call);
  const SurfaceLayout& layout = page.compositor.layout();
  Napi::Uint8Array rgba = call.bytes("the pixels");
  call.require(rgba.ByteLength() == static_cast<size_t>(layout.width) * layout.height * 4,
               "the pixels must be width * height * 4 bytes");
  readUpright(layout, page.pixels, rgba.Data());
  return call.nothing();
}

}  // namespace

void defineSurfaces(Napi::Object exports) {
  define(exports, "kernelNames", kernelNames);
  define(exports, "useImageKernels", useImageKernels);
  define(exports, "allocateMemory", allocateMemory);
  define(exports, "mapMemory", mapMemory);
  define(exports, "readMemory", readMemory);
  define(exports, "createCompositor", createCompositor);
  define(exports, "drawFrame", drawFrame);
  define(exports, "readFrame", readFrame);
}

}  // namespace quayside

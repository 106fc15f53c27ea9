// Meshes, textures and the canvases that they are drawn on.
#include <algorithm>
#include <cmath>

#include "binding/call.h"
#include "mesh/renderer.h"

namespace quayside {
namespace {

constexpr size_t kTriangleFields = 4;
// Far more than a model has. It keeps the count of a mesh's materials from overflowing.
constexpr uint32_t kMaxMaterials = 1 << 20;

Napi::Value createMesh(Call& call) {
  const Napi::Float32Array vertices = call.floats("the vertices");
  const Napi::Int32Array colours = call.integers("the colours");
  const Napi::Int32Array fields = call.integers("the triangles");
  const size_t count = colours.ElementLength();
  call.require(vertices.ElementLength() == count * kVertexFields, "each colour needs a vertex of 8 numbers");
  call.require(fields.ElementLength() % kTriangleFields == 0, "a triangle is three vertices and a material");

  std::vector<Triangle> triangles(fields.ElementLength() / kTriangleFields);
  const int32_t* next = fields.Data();
  for (Triangle& triangle : triangles) {
    for (uint32_t& vertex : triangle.vertices) {
      vertex = *next++;
      call.require(vertex < count, "a triangle names a vertex that does not exist");
    }
    triangle.material = *next++;
    call.require(triangle.material < kMaxMaterials, "a triangle's material is out of range");
  }
  return call.keep(Mesh(vertices.Data(), {colours.Data(), colours.Data() + count}, std::move(triangles)));
}

Napi::Value createTexture(Call& call) {
  const Image& image = call.resource<Image>("the image");
  const auto edge =
      static_cast<TextureEdge>(call.integer("the edge", 0, static_cast<int>(TextureEdge::kCount) - 1));
  call.require(std::max(image.width(), image.height()) <= kMaxTextureSide, "the image is too large");
  return call.keep(Texture(image, edge));
}

Napi::Value createCanvas(Call& call) {
  const int width = call.side("the width");
  const int height = call.side("the height");
  const bool antialiased = call.boolean("antialias");
  const MeshKernels& kernels = *call.kernels().mesh;
  const int threads = call.threads();
  return call.resources().add(call.env(),
                              std::make_shared<Renderer>(width, height, antialiased, kernels, threads),
                              sizeof(uint32_t) * width * height);
}

// Reads the numbers that src/graphics/mesh/stage.ts writes.
class StageReader {
 public:
  explicit StageReader(Call& call) : call_(call), numbers_(call.doubles("the stage")) {}

  void read(Stage& stage) {
    stage.objects.clear();
    stage.materials.clear();
    for (uint32_t count = whole(UINT32_MAX); count > 0; --count) {
      stage.objects.push_back(readObject(stage.materials));
    }
  }

 private:
  double number() {
    call_.require(position_ < numbers_.ElementLength(), "the stage ends too soon");
    return numbers_[position_++];
  }

  uint32_t whole(uint32_t maximum) {
    const double value = number();
    call_.require(value >= 0 && value <= maximum && value == std::floor(value),
                  "a count, colour or choice of the stage is out of range");
    return static_cast<uint32_t>(value);
  }

  template <typename Choice>
  Choice choice() {
    return static_cast<Choice>(whole(static_cast<int>(Choice::kCount) - 1));
  }

  void readColour(float* channels) {
    const uint32_t colour = whole(UINT32_MAX);
    channels[0] = redOf(colour);
    channels[1] = greenOf(colour);
    channels[2] = blueOf(colour);
  }

  void readLights(Lights& lights) {
    readColour(lights.ambient);
    lights.count = whole(kMaxLights);
    for (int index = 0; index < lights.count; ++index) {
      const double way[3] = {number(), number(), number()};
      const double length = std::sqrt(way[0] * way[0] + way[1] * way[1] + way[2] * way[2]);
      for (int axis = 0; axis < 3; ++axis) {
        lights.directional[index].towards[axis] = std::isnormal(length) ? -way[axis] / length : 0;
      }
      readColour(lights.directional[index].colour);
    }
  }

  Pass readPass() {
    Pass pass{};
    pass.source = choice<Source>();
    pass.colour = whole(UINT32_MAX);
    const int texture = whole(INT32_MAX);
    if (pass.source == Source::kMap) pass.texture = &call_.resource<Texture>("a texture", texture);
    pass.chromeBall = whole(1);
    pass.operation = choice<Operation>();
    return pass;
  }

  StagedObject readObject(std::vector<Material>& materials) {
    StagedObject object{};
    object.mesh = &call_.resource<Mesh>("a mesh", whole(INT32_MAX));
    for (auto& row : object.matrix) {
      std::generate(std::begin(row), std::end(row), [this] { return number(); });
    }
    object.focal[0] = number();
    object.focal[1] = number();
    object.visibleFace = choice<VisibleFace>();
    object.sorting = choice<Sorting>();
    object.rangingCapacity = whole(UINT32_MAX);
    object.flushes = whole(1);
    object.lighting = choice<Lighting>();
    const Finish finish{object.lighting, choice<Correction>(), whole(1) == 1,
                        object.sorting == Sorting::kDepthBuffer};
    readLights(object.lights);

    object.firstMaterial = materials.size();
    const uint32_t count = whole(kMaxMaterials);
    call_.require(count >= object.mesh->materialCount(), "an object has fewer materials than its mesh");
    for (uint32_t index = 0; index < count; ++index) {
      const Pass first = readPass();
      materials.emplace_back(first, readPass(), finish);
    }
    return object;
  }

  Call& call_;
  const Napi::Float64Array numbers_;
  size_t position_ = 0;
};

Napi::Value drawStage(Call& call) {
  Renderer& renderer = call.resource<Renderer>("the canvas");
  StageReader(call).read(renderer.stage());
  Napi::Int32Array edges = call.integers("the box");
  call.require(edges.ElementLength() == 4, "the box must be four numbers");
  const Box drawn = renderer.draw();
  const int32_t sides[] = {drawn.left, drawn.top, drawn.right, drawn.bottom};
  std::copy(std::begin(sides), std::end(sides), edges.Data());
  return call.nothing();
}

Napi::Value canvasAlphaAt(Call& call) {
  const Canvas& canvas = call.resource<Renderer>("the canvas").canvas();
  const int x = call.integer("x", 0, canvas.width() - 1);
  return call.number(canvas.alphaAt(x, call.integer("y", 0, canvas.height() - 1)));
}

}  // namespace

void defineMeshes(Napi::Object exports) {
  define(exports, "createMesh", createMesh);
  define(exports, "createTexture", createTexture);
  define(exports, "createCanvas", createCanvas);
  define(exports, "drawStage", drawStage);
  define(exports, "canvasAlphaAt", canvasAlphaAt);
}

}  // namespace quayside

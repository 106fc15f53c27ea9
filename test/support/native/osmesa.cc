// Draws a mesh with Mesa's llvmpipe: from buffer objects, with both maps in one pass.
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <cstdlib>
#include <memory>
#include <string>

#include "peer.h"

namespace {

constexpr double kNear = 0.1;
constexpr double kFar = 1000;

template <typename Function>
Function* find(const char* name) {
  return reinterpret_cast<Function*>(OSMesaGetProcAddress(name));
}
#define GL(name) find<decltype(name)>(#name)

void upload(GLenum target, const void* data, size_t bytes) {
  GLuint buffer = 0;
  GL(glGenBuffers)(1, &buffer);
  GL(glBindBuffer)(target, buffer);
  GL(glBufferData)(target, bytes, data, GL_STATIC_DRAW);
}

void setMap(GLenum unit, const Napi::Object& bitmap, GLint filter, GLint wrap, GLint operation) {
  glActiveTexture(unit);
  GLuint texture = 0;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, integerOf(bitmap, "width"), integerOf(bitmap, "height"), 0,
               GL_RGBA, GL_UNSIGNED_BYTE, bitmap.Get("rgba").As<Napi::Uint8Array>().Data());
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, operation);
  glEnable(GL_TEXTURE_2D);
}

// In place of the fixed vertex stage, whose sphere map keeps the ball straight ahead. It has no lights.
constexpr const char* kChromeBall = R"(
  void main() {
    vec3 back = -normalize(vec3(gl_ModelViewMatrix * gl_Vertex));
    vec3 normal = normalize(gl_NormalMatrix * gl_Normal);
    vec3 halfway = normalize(back + vec3(0.0, 0.0, 1.0));
    vec3 turned = reflect(normal, halfway);
    gl_TexCoord[0] = gl_MultiTexCoord0;
    gl_TexCoord[1] = vec4(0.5 + 0.5 * turned.x, 0.5 - 0.5 * turned.y, 0.0, 1.0);
    gl_FrontColor = gl_Color;
    gl_Position = ftransform();
  })";

void setChromeBall() {
  const GLuint shader = GL(glCreateShader)(GL_VERTEX_SHADER);
  const GLuint program = GL(glCreateProgram)();
  GL(glShaderSource)(shader, 1, &kChromeBall, nullptr);
  GL(glCompileShader)(shader);
  GL(glAttachShader)(program, shader);
  GL(glLinkProgram)(program);
  GL(glUseProgram)(program);
}

std::vector<float> channelsOf(const Napi::Value& value) {
  const uint32_t colour = value.ToNumber().Uint32Value();
  return {(colour >> 16 & 0xff) / 255.F, (colour >> 8 & 0xff) / 255.F, (colour & 0xff) / 255.F, 1};
}

void setLights(const Napi::Value& ambient, const Napi::Array& lights) {
  const float white[] = {1, 1, 1, 1};
  glEnable(GL_LIGHTING);
  glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
  glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, white);
  glLightModelfv(GL_LIGHT_MODEL_AMBIENT, channelsOf(ambient).data());
  for (uint32_t index = 0; index < lights.Length(); ++index) {
    const auto light = lights.Get(index).As<Napi::Object>();
    const auto way = [&](uint32_t axis) {
      return light.Get("direction").As<Napi::Array>().Get(axis).ToNumber().FloatValue();
    };
    const float towards[] = {-way(0), -way(1), way(2), 0};
    glEnable(GL_LIGHT0 + index);
    glLightfv(GL_LIGHT0 + index, GL_POSITION, towards);
    glLightfv(GL_LIGHT0 + index, GL_DIFFUSE, channelsOf(light.Get("colour")).data());
  }
}

size_t setGeometry(const Napi::Object& geometry) {
  const auto vertices = geometry.Get("vertices").As<Napi::Float32Array>();
  const auto triangles = geometry.Get("triangles").As<Napi::Int32Array>();
  std::vector<uint32_t> indices;
  for (size_t index = 0; index < triangles.ElementLength(); ++index) {
    if (index % 4 < 3) indices.push_back(triangles[index]);
  }
  upload(GL_ARRAY_BUFFER, vertices.Data(), vertices.ByteLength());
  upload(GL_ELEMENT_ARRAY_BUFFER, indices.data(), indices.size() * sizeof(uint32_t));
  const auto field = [](size_t index) { return reinterpret_cast<const void*>(index * sizeof(float)); };
  constexpr int kStride = 8 * sizeof(float);
  glVertexPointer(3, GL_FLOAT, kStride, field(0));
  glNormalPointer(GL_FLOAT, kStride, field(3));
  glTexCoordPointer(2, GL_FLOAT, kStride, field(6));
  for (const GLenum array : {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY}) {
    glEnableClientState(array);
  }
  return indices.size();
}

// prepare({width, height, geometry, focal, filter, visibleFace, diffuse?, reflection?, ambient?, lights?})
// gives the function that draws with a matrix, on one thread, into `rgba`.
Napi::Value prepare(const Napi::CallbackInfo& info) {
  setenv("LP_NUM_THREADS", "0", 1);
  setenv("GALLIUM_DRIVER", "llvmpipe", 1);
  setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
  const auto scene = info[0].As<Napi::Object>();
  const int width = integerOf(scene, "width");
  const int height = integerOf(scene, "height");
  const auto rgba = std::make_shared<Napi::Reference<Napi::Uint8Array>>(
      Napi::Persistent(Napi::Uint8Array::New(info.Env(), 4 * width * height)));
  const OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 0, 0, nullptr);
  const auto enter = [=] {
    OSMesaMakeCurrent(context, rgba->Value().Data(), GL_UNSIGNED_BYTE, width, height);
  };
  enter();
  OSMesaPixelStore(OSMESA_Y_UP, 0);

  const size_t count = setGeometry(scene.Get("geometry").As<Napi::Object>());
  const GLint filter = scene.Get("filter").ToString().Utf8Value() == "linear" ? GL_LINEAR : GL_NEAREST;
  const bool lit = scene.Get("lights").IsArray();
  if (lit) setLights(scene.Get("ambient"), scene.Get("lights").As<Napi::Array>());
  if (scene.Get("diffuse").IsObject())
    setMap(GL_TEXTURE0, scene.Get("diffuse").As<Napi::Object>(), filter, GL_REPEAT,
           lit ? GL_MODULATE : GL_REPLACE);
  if (scene.Get("reflection").IsObject()) {
    setMap(GL_TEXTURE1, scene.Get("reflection").As<Napi::Object>(), filter, GL_CLAMP_TO_EDGE, GL_ADD);
    setChromeBall();
  }
  const std::string visible = scene.Get("visibleFace").ToString();
  glFrontFace(GL_CW);
  glCullFace(visible == "cw" ? GL_BACK : GL_FRONT);
  if (visible != "both") glEnable(GL_CULL_FACE);
  glEnable(GL_NORMALIZE);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_LEQUAL);
  glDisable(GL_DITHER);
  const double unit = kNear / 2 / scene.Get("focal").ToNumber().DoubleValue();
  glMatrixMode(GL_PROJECTION);
  glFrustum(-width * unit, width * unit, -height * unit, height * unit, kNear, kFar);
  glMatrixMode(GL_MODELVIEW);

  Napi::Object peer = Napi::Object::New(info.Env());
  peer.Set("renderer", reinterpret_cast<const char*>(glGetString(GL_RENDERER)));
  peer.Set("rgba", rgba->Value());
  peer.Set("draw", Napi::Function::New(info.Env(), [=](const Napi::CallbackInfo& call) {
             if (OSMesaGetCurrentContext() != context) enter();
             double rows[16] = {};
             std::copy_n(call[0].As<Napi::Float64Array>().Data(), 12, rows);
             rows[15] = 1;
             // OpenGL looks down its z axis.
             glLoadIdentity();
             glScaled(1, 1, -1);
             glMultTransposeMatrixd(rows);
             glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
             glDrawElements(GL_TRIANGLES, count, GL_UNSIGNED_INT, nullptr);
             glFinish();
           }));
  return peer;
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("prepare", Napi::Function::New(env, prepare));
  return exports;
}

}  // namespace

NODE_API_MODULE(osmesa, initialise)

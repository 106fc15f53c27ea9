#pragma once

#include <napi.h>

#include <cstdint>
#include <string>
#include <vector>

#include "binding/resources.h"
#include "raster/kernels/kernels.h"

namespace quayside {

// The arguments of one call from JavaScript, read in order and each checked. Only numbers, strings,
// functions and typed arrays are accepted: reading those runs no JavaScript, which could free a buffer
// or a resource that an earlier argument named.
class Call {
 public:
  Call(const Napi::CallbackInfo& info, const char* name) : info_(info), name_(name) {}

  Napi::Env env() const { return info_.Env(); }
  Resources& resources() const { return Resources::of(env()); }

  int64_t integer(const char* what, int64_t minimum, int64_t maximum);
  double real(const char* what, double minimum, double maximum);
  bool boolean(const char* what);
  std::string text(const char* what);
  Napi::Function function(const char* what);

  int descriptor() { return integer("the file descriptor", 0, INT32_MAX); }
  uint32_t colour() { return integer("the colour", 0, UINT32_MAX); }
  // A width or a height.
  int side(const char* what);
  int coordinate(const char* what) { return integer(what, -kMaxCoordinate, kMaxCoordinate); }

  int channel() { return integer("the channel", 0, kChannelCount - 1); }
  MergeMode mergeMode(int number) const;
  // By their name.
  const Kernels& kernels();
  int threads() { return integer("the threads", 1, kMaxThreads); }

  Napi::Uint8Array bytes(const char* what) { return array<uint8_t>(what, napi_uint8_array, "a Uint8Array"); }
  Napi::Int32Array integers(const char* what) {
    return array<int32_t>(what, napi_int32_array, "an Int32Array");
  }
  Napi::Float32Array floats(const char* what) {
    return array<float>(what, napi_float32_array, "a Float32Array");
  }
  Napi::Float64Array doubles(const char* what) {
    return array<double>(what, napi_float64_array, "a Float64Array");
  }

  template <typename T>
  T& resource(const char* what) {
    return resource<T>(what, integer(what, 1, INT32_MAX));
  }

  template <typename T>
  T& resource(const char* what, int handle) {
    T* found = resources().find<T>(handle);
    require(found != nullptr, what, " is disposed of, or is something else");
    return *found;
  }

  // Gives the handle of a new image, sprite, mesh or texture.
  template <typename Picture>
  Napi::Value keep(Picture picture) {
    const size_t bytes = picture.bytes();
    return resources().add(env(), std::make_shared<Picture>(std::move(picture)), bytes);
  }

  // Throws a RangeError unless `holds`.
  void require(bool holds, const char* message, const char* more = "") const;

  Napi::Value number(double value) const { return Napi::Number::New(env(), value); }
  Napi::Value truth(bool value) const { return Napi::Boolean::New(env(), value); }
  Napi::Value nothing() const { return env().Undefined(); }
  Napi::Value list(const std::vector<int>& values) const;

  // Far beyond any screen, and far enough from 2^31 that sums of coordinates and sizes cannot overflow.
  static constexpr int kMaxCoordinate = 1 << 28;

 private:
  // Drawing is bound by memory long before this.
  static constexpr int kMaxThreads = 16;

  Napi::Value next() { return info_[position_++]; }
  [[noreturn]] void rejectType(const char* what, const char* expected) const;

  template <typename T>
  Napi::TypedArrayOf<T> array(const char* what, napi_typedarray_type type, const char* expected) {
    const Napi::Value value = next();
    if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != type)
      rejectType(what, expected);
    return value.As<Napi::TypedArrayOf<T>>();
  }

  const Napi::CallbackInfo& info_;
  const char* name_;
  size_t position_ = 0;
};

// Adds a function whose C++ exceptions become JavaScript errors. That of a failed system call has `errno`,
// negative as in Node's own.
void define(Napi::Object exports, const char* name, Napi::Value (*body)(Call&));

void defineImages(Napi::Object exports);
void defineImageOperations(Napi::Object exports);
void defineDrawing(Napi::Object exports);
void defineCells(Napi::Object exports);
void defineMeshes(Napi::Object exports);
void defineSurfaces(Napi::Object exports);
void defineDisplays(Napi::Object exports);
void defineCards(Napi::Object exports);
void defineInput(Napi::Object exports);
void definePoller(Napi::Object exports);
void defineSerial(Napi::Object exports);
void definePtys(Napi::Object exports);

}  // namespace quayside

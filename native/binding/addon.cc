// The addon's entry point. Its functions are typed and described in src/base/addon.ts.
#include <malloc.h>

#include <cinttypes>
#include <cstdio>

#include "binding/call.h"

namespace quayside {
namespace {

Napi::Value release(Call& call) {
  return call.truth(call.resources().release(call.env(), call.integer("the handle", 1, INT32_MAX)));
}

Napi::Value liveResources(Call& call) { return call.number(call.resources().count()); }

// FNV-1a, which gives the same on the machine that builds an image and on the board that runs it.
Napi::Value hashBytes(Call& call) {
  const Napi::Uint8Array bytes = call.bytes("the bytes");
  uint64_t hash = 0xcbf29ce484222325;
  for (size_t index = 0; index < bytes.ElementLength(); ++index) {
    hash = (hash ^ bytes[index]) * 0x100000001b3;
  }
  char digits[17];
  std::snprintf(digits, sizeof digits, "%016" PRIx64, hash);
  return Napi::String::New(call.env(), digits);
}

Napi::Value trimMemory(Call& call) {
#if defined(__GLIBC__)
  malloc_trim(0);
#endif
  return call.nothing();
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  env.SetInstanceData(new Resources());
  define(exports, "release", release);
  define(exports, "liveResources", liveResources);
  define(exports, "hashBytes", hashBytes);
  define(exports, "trimMemory", trimMemory);
  defineImages(exports);
  defineImageOperations(exports);
  defineDrawing(exports);
  defineCells(exports);
  defineMeshes(exports);
  defineSurfaces(exports);
  defineDisplays(exports);
  defineCards(exports);
  defineInput(exports);
  definePoller(exports);
  defineSerial(exports);
  definePtys(exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(quayside, initialise)

}  // namespace quayside

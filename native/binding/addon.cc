// The addon's entry point. Its functions are typed and described in src/base/addon.ts.
#include <malloc.h>

#include <cinttypes>
#include <cstdio>
#include <cstring>

#include "binding/call.h"

namespace quayside {
namespace {

Napi::Value release(Call& call) {
  return call.truth(call.resources().release(call.env(), call.integer("the handle", 1, INT32_MAX)));
}

Napi::Value liveResources(Call& call) { return call.number(call.resources().count()); }

// Eight bytes a step, since a start hashes megabytes. Each step can be undone, so a change within one word
// always shows. The machine that builds an image and the board that runs it are both little-endian, and get
// the same.
Napi::Value hashBytes(Call& call) {
  const Napi::Uint8Array bytes = call.bytes("the bytes");
  const uint8_t* data = bytes.Data();
  const size_t length = bytes.ElementLength();
  uint64_t hash = length;
  const auto stir = [&hash](uint64_t word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 29;
  };
  stir(0xcbf29ce484222325);
  size_t index = 0;
  for (uint64_t word = 0; index + sizeof word <= length; index += sizeof word) {
    std::memcpy(&word, data + index, sizeof word);
    stir(word);
  }
  for (; index < length; ++index) {
    stir(data[index]);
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

Napi::Value keepHeapSmall(Call& call) {
#if defined(__GLIBC__)
  // Left alone, glibc raises both limits to many megabytes, and each thread's heap keeps that much for ever.
  constexpr int kSpareBytes = 256 * 1024;
  constexpr int kOwnMappingBytes = 1024 * 1024;
  mallopt(M_TRIM_THRESHOLD, kSpareBytes);
  mallopt(M_MMAP_THRESHOLD, kOwnMappingBytes);
#endif
  return call.nothing();
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  env.SetInstanceData(new Resources());
  define(exports, "release", release);
  define(exports, "liveResources", liveResources);
  define(exports, "hashBytes", hashBytes);
  define(exports, "trimMemory", trimMemory);
  define(exports, "keepHeapSmall", keepHeapSmall);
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

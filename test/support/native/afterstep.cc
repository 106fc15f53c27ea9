#include <napi.h>

#include <cstdint>

// libAfterStep has no header in Debian. Its scheme is this many words, and then its colours.
extern "C" uint32_t* make_ascolor_scheme(uint32_t base, int angle);

namespace {

constexpr int kWordsBeforeColours = 97;
constexpr int kColours = 31;

Napi::Value scheme(const Napi::CallbackInfo& info) {
  uint32_t* words = make_ascolor_scheme(info[0].ToNumber().Uint32Value(), info[1].ToNumber());
  auto colours = Napi::Uint32Array::New(info.Env(), kColours);
  std::copy_n(words + kWordsBeforeColours, kColours, colours.Data());
  std::free(words);
  return colours;
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("scheme", Napi::Function::New(env, scheme));
  return exports;
}

}  // namespace

NODE_API_MODULE(afterstep, initialise)

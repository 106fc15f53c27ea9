// In Node-API's plain C, which compiles in a tenth of the time.
#include <malloc.h>
#include <node_api.h>

namespace {

// The bytes that malloc has handed out, in every thread. Only glibc tells; elsewhere it is undefined.
napi_value bytesInUse(napi_env env, napi_callback_info) {
  napi_value result = nullptr;
#if defined(__GLIBC__)
  const struct mallinfo figures = mallinfo();
  napi_create_double(env, static_cast<double>(figures.uordblks) + figures.hblkhd, &result);
#endif
  return result;
}

}  // namespace

NAPI_MODULE_INIT() {
  napi_value function = nullptr;
  napi_create_function(env, "bytesInUse", NAPI_AUTO_LENGTH, bytesInUse, nullptr, &function);
  napi_set_named_property(env, exports, "bytesInUse", function);
  return exports;
}

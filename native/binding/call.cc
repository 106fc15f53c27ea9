#include "binding/call.h"

#include <algorithm>
#include <cmath>
#include <new>
#include <system_error>

#include "raster/pixel.h"

namespace quayside {

int64_t Call::integer(const char* what, int64_t minimum, int64_t maximum) {
  const Napi::Value value = next();
  if (!value.IsNumber()) rejectType(what, "a number");
  const double number = value.As<Napi::Number>().DoubleValue();
  if (number >= static_cast<double>(minimum) && number <= static_cast<double>(maximum) &&
      number == std::floor(number)) {
    return static_cast<int64_t>(number);
  }
  throw Napi::RangeError::New(env(), std::string(name_) + ": " + what + " must be a whole number from " +
                                         std::to_string(minimum) + " to " + std::to_string(maximum));
}

double Call::real(const char* what, double minimum, double maximum) {
  const Napi::Value value = next();
  if (!value.IsNumber()) rejectType(what, "a number");
  const double number = value.As<Napi::Number>().DoubleValue();
  if (number >= minimum && number <= maximum) return number;
  throw Napi::RangeError::New(env(), std::string(name_) + ": " + what + " must be from " +
                                         std::to_string(std::lround(minimum)) + " to " +
                                         std::to_string(std::lround(maximum)));
}

MergeMode Call::mergeMode(int number) const {
  require(number >= 0 && number < static_cast<int>(MergeMode::kCount), "a layer's merge mode is unknown");
  return static_cast<MergeMode>(number);
}

const Kernels& Call::kernels() {
  const std::string name = text("the kernels");
  const std::vector<const Kernels*>& tables = supportedKernels();
  const auto found =
      std::find_if(tables.begin(), tables.end(), [&](auto* table) { return name == table->name; });
  require(found != tables.end(), "this processor has no kernels of that name");
  return **found;
}

bool Call::boolean(const char* what) {
  const Napi::Value value = next();
  if (!value.IsBoolean()) rejectType(what, "true or false");
  return value.As<Napi::Boolean>().Value();
}

std::string Call::text(const char* what) {
  const Napi::Value value = next();
  if (!value.IsString()) rejectType(what, "a string");
  return value.As<Napi::String>().Utf8Value();
}

Napi::Function Call::function(const char* what) {
  const Napi::Value value = next();
  if (!value.IsFunction()) rejectType(what, "a function");
  return value.As<Napi::Function>();
}

int Call::side(const char* what) { return integer(what, 1, kMaxSide); }

void Call::require(bool holds, const char* message, const char* more) const {
  if (!holds) throw Napi::RangeError::New(env(), std::string(name_) + ": " + message + more);
}

void Call::rejectType(const char* what, const char* expected) const {
  throw Napi::TypeError::New(env(), std::string(name_) + ": " + what + " must be " + expected);
}

Napi::Value Call::list(const std::vector<int>& values) const {
  Napi::Array array = Napi::Array::New(env(), values.size());
  for (uint32_t index = 0; index < values.size(); ++index) {
    array.Set(index, values[index]);
  }
  return array;
}

void define(Napi::Object exports, const char* name, Napi::Value (*body)(Call&)) {
  const auto guarded = [name, body](const Napi::CallbackInfo& info) -> Napi::Value {
    const auto describe = [name](const char* cause) { return std::string(name) + ": " + cause; };
    try {
      Call call(info, name);
      return body(call);
    } catch (const Napi::Error&) {
      throw;
    } catch (const std::system_error& failure) {
      Napi::Error error = Napi::Error::New(info.Env(), failure.what());
      error.Value().Set("errno", -failure.code().value());
      throw Napi::Error(error);
    } catch (const std::bad_alloc&) {
      throw Napi::RangeError::New(info.Env(), describe("not enough memory"));
    } catch (const std::exception& failure) {
      throw Napi::RangeError::New(info.Env(), describe(failure.what()));
    }
  };
  exports.Set(name, Napi::Function::New(exports.Env(), guarded, name));
}

}  // namespace quayside

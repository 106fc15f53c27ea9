#pragma once

#include <napi.h>

#include <memory>
#include <typeinfo>
#include <unordered_map>

namespace quayside {

// Owns every native object of one JavaScript thread. JavaScript holds only numbers, so a stale, forged or
// mistyped one fails a look-up where a wrapped pointer would be dereferenced; and a display list of them
// is a plain Int32Array.
class Resources {
 public:
  static Resources& of(Napi::Env env) { return *env.GetInstanceData<Resources>(); }

  // `bytes` is told to the garbage collector, which cannot see this memory.
  template <typename T>
  Napi::Value add(Napi::Env env, std::shared_ptr<T> object, size_t bytes = 0) {
    do {
      lastHandle_ = lastHandle_ % INT32_MAX + 1;
    } while (entries_.count(lastHandle_) != 0);
    entries_.emplace(lastHandle_, Entry{std::move(object), &typeid(T), bytes});
    Napi::MemoryManagement::AdjustExternalMemory(env, static_cast<int64_t>(bytes));
    return Napi::Number::New(env, lastHandle_);
  }

  // Null unless the handle names a live T.
  template <typename T>
  T* find(int handle) const {
    const auto entry = entries_.find(handle);
    if (entry == entries_.end() || *entry->second.type != typeid(T)) return nullptr;
    return static_cast<T*>(entry->second.object.get());
  }

  bool release(Napi::Env env, int handle) {
    const auto entry = entries_.find(handle);
    if (entry == entries_.end()) return false;
    Napi::MemoryManagement::AdjustExternalMemory(env, -static_cast<int64_t>(entry->second.bytes));
    entries_.erase(entry);
    return true;
  }

  // For a live object that has grown or shrunk.
  void reweigh(Napi::Env env, int handle, size_t bytes) {
    size_t& told = entries_.at(handle).bytes;
    Napi::MemoryManagement::AdjustExternalMemory(env,
                                                 static_cast<int64_t>(bytes) - static_cast<int64_t>(told));
    told = bytes;
  }

  size_t count() const { return entries_.size(); }

 private:
  struct Entry {
    std::shared_ptr<void> object;
    const std::type_info* type;
    size_t bytes;
  };

  std::unordered_map<int, Entry> entries_;
  int lastHandle_ = 0;
};

}  // namespace quayside

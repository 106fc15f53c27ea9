#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace quayside {

// Holds triangles back, to give them out from the farthest to the nearest. It compares none: each falls in
// one of 65,536 ranges of distance, and those in one range keep their order.
class RangingBuffer {
 public:
  size_t size() const { return entries_.size(); }
  void clear() { entries_.clear(); }

  // The distance is finite.
  void add(uint32_t face, float distance) { entries_.push_back({face, distance, 0}); }

  // Empties the buffer onto the end of `order`.
  void flush(std::vector<uint32_t>& order);

 private:
  struct Entry {
    uint32_t face;
    float distance;
    uint32_t range;
  };

  void sortByByte(int shift);

  std::vector<Entry> entries_;
  std::vector<Entry> sorted_;
};

}  // namespace quayside

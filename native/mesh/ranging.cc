#include "mesh/ranging.h"

#include <algorithm>
#include <numeric>

namespace quayside {
namespace {

constexpr double kLastRange = 65535;

}  // namespace

void RangingBuffer::flush(std::vector<uint32_t>& order) {
  if (entries_.empty()) return;
  float nearest = entries_[0].distance;
  float farthest = nearest;
  for (const Entry& entry : entries_) {
    nearest = std::min(nearest, entry.distance);
    farthest = std::max(farthest, entry.distance);
  }
  const double scale = farthest > nearest ? kLastRange / (farthest - nearest) : 0;
  for (Entry& entry : entries_) {
    entry.range = static_cast<uint32_t>((farthest - entry.distance) * scale);
  }
  sortByByte(0);
  sortByByte(8);
  for (const Entry& entry : entries_) {
    order.push_back(entry.face);
  }
  entries_.clear();
}

void RangingBuffer::sortByByte(int shift) {
  uint32_t starts[257] = {};
  for (const Entry& entry : entries_) {
    ++starts[((entry.range >> shift) & 0xff) + 1];
  }
  std::partial_sum(std::begin(starts), std::end(starts), starts);
  sorted_.resize(entries_.size());
  for (const Entry& entry : entries_) {
    sorted_[starts[(entry.range >> shift) & 0xff]++] = entry;
  }
  entries_.swap(sorted_);
}

}  // namespace quayside

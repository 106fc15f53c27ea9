#include "raster/channel.h"

#include <algorithm>
#include <cstring>
#include <new>

#include "raster/run_length.h"

namespace quayside {
namespace {

// Holds any channel of a 1080p picture without growing. Pages that are never written cost nothing.
constexpr size_t kMaxFirstCapacity = size_t{9} << 18;

}  // namespace

Channel::Channel(int width, int height, bool compressed)
    : width_(width), compressed_(compressed), starts_(height, kNoData) {}

Channel Channel::compacted() const {
  Channel result(width_, starts_.size(), compressed_);
  for (size_t y = 0; y < starts_.size(); ++y) {
    result.copy(y, *this, y);
  }
  result.trim();
  return result;
}

size_t Channel::bytes() const { return sizeof *this + capacity_ + starts_.size() * sizeof(uint32_t); }

bool Channel::wasteful() const { return used_ > 2 * starts_.size() * encodingRoom(width_); }

std::optional<uint8_t> Channel::uniformValue() const {
  const auto isFirstLine = [](uint32_t start) { return start == 0; };
  if (!compressed_ || !std::all_of(starts_.begin(), starts_.end(), isFirstLine)) return std::nullopt;
  std::vector<uint8_t> buffer(width_ + kCoderOverrun);
  const uint8_t* values = decodeLine(store_.get(), buffer.data(), width_);
  if (!std::equal(values + 1, values + width_, values)) return std::nullopt;
  return values[0];
}

void Channel::write(int y, const uint8_t* values) {
  uint8_t* const start = roomForLine();
  keepLine(y, (compressed_ ? encodeLine : encodePlainLine)(start, values, width_) - start);
}

void Channel::copy(int y, const Channel& source, int sourceY) {
  if (source.starts_[sourceY] == kNoData || (&source == this && compressed_)) {
    starts_[y] = source.starts_[sourceY];
    return;
  }
  if (source.compressed_ != compressed_) {
    std::vector<uint8_t> buffer(width_ + kCoderOverrun);
    return write(y, decodeLine(source.encoded(sourceY), buffer.data(), width_));
  }
  uint8_t* const start = roomForLine();
  const size_t length = encodedLength(source.encoded(sourceY), width_);
  std::memcpy(start, source.encoded(sourceY), length);
  keepLine(y, length);
}

void Channel::trim() { resizeStore(used_ + kCoderOverrun); }

uint8_t* Channel::roomForLine() {
  const size_t room = encodingRoom(width_);
  if (used_ + room > capacity_) {
    resizeStore(used_ == 0 ? std::min(room * starts_.size(), kMaxFirstCapacity) : used_ + used_ / 2 + room);
  }
  return store_.get() + used_;
}

void Channel::resizeStore(size_t capacity) {
  uint8_t* const old = store_.release();
  auto* const moved = static_cast<uint8_t*>(std::realloc(old, capacity));
  store_.reset(moved == nullptr ? old : moved);
  if (moved == nullptr) throw std::bad_alloc();
  capacity_ = capacity;
}

void Channel::keepLine(int y, size_t length) {
  const bool repeats = compressed_ && used_ - lastStart_ == length &&
                       std::memcmp(store_.get() + lastStart_, store_.get() + used_, length) == 0;
  if (!repeats) {
    lastStart_ = used_;
    used_ += length;
  }
  starts_[y] = lastStart_;
}

}  // namespace quayside

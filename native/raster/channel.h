// One channel of a picture, with each line run-length encoded.
//
//   starts    [ 0 | 0 | none | 17 | ... ]     a line equal to the one stored before it shares its bytes
//   store     [ lines 0 and 1 | line 3 | ... ]
#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <optional>
#include <vector>

namespace quayside {

class Channel {
 public:
  // No line has data yet. Without `compressed`, every line is stored apart and as it is.
  Channel(int width, int height, bool compressed);

  // Without the bytes of lines that have been written over.
  Channel compacted() const;

  size_t bytes() const;
  bool empty() const { return used_ == 0; }
  // Null for a line with no data. Lines that share their bytes have the same address.
  const uint8_t* encoded(int y) const { return starts_[y] == kNoData ? nullptr : store_.get() + starts_[y]; }
  // The value of all its pixels, if they are known to be one.
  std::optional<uint8_t> uniformValue() const;
  // Writing over lines has left more bytes than the lines could need.
  bool wasteful() const;

  void write(int y, const uint8_t* values);
  // Line y becomes line `sourceY` of a channel of the same width, which may be this one.
  void copy(int y, const Channel& source, int sourceY);
  // Gives back the room that was set aside for more lines.
  void trim();

 private:
  static constexpr uint32_t kNoData = UINT32_MAX;

  struct Free {
    void operator()(uint8_t* bytes) const { std::free(bytes); }
  };

  uint8_t* roomForLine();
  void resizeStore(size_t capacity);
  void keepLine(int y, size_t length);

  int width_;
  bool compressed_;
  std::vector<uint32_t> starts_;
  // From realloc, which resizes a large block without copying it.
  std::unique_ptr<uint8_t, Free> store_;
  size_t capacity_ = 0;
  size_t used_ = 0;
  size_t lastStart_ = 0;
};

}  // namespace quayside

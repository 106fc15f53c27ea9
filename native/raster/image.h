// A picture at rest: straight alpha, in four run-length encoded channels.
//
// Where a channel or one of its lines has no data, the background colour shows. Images share channels, and
// one that is about to change is copied first, so a clone costs nothing. Operations read an image a line at
// a time and write another; none of them needs the whole picture unpacked.
#pragma once

#include <array>
#include <memory>
#include <optional>

#include "raster/channel.h"
#include "raster/pixel.h"
#include "raster/scanline.h"

namespace quayside {

class Image {
 public:
  // With no data.
  Image(int width, int height, uint32_t background = kOpaqueBlack, bool compressed = true)
      : width_(width), height_(height), background_(background), compressed_(compressed) {}

  // With no data, and this image's background and compression.
  Image blank(int width, int height) const { return {width, height, background_, compressed_}; }

  int width() const { return width_; }
  int height() const { return height_; }
  uint32_t background() const { return background_; }
  bool compressed() const { return compressed_; }
  size_t bytes() const;

  bool hasData(int channel) const;
  // Null for a line with no data. Equal lines may share an address.
  const uint8_t* encoded(int channel, int y) const {
    return channels_[channel] ? channels_[channel]->encoded(y) : nullptr;
  }
  // The value of all of a channel's pixels, if they are known to be one.
  std::optional<uint8_t> uniformValue(int channel) const;
  // Whether two rows are known to be equal.
  bool sameRows(int y, int otherY) const;

  // The values of a line, which lie in the image itself or in that plane of `buffer`.
  const uint8_t* line(int channel, int y, Scanline& buffer) const;
  void decodeRow(int y, Scanline& line) const;
  void toRgba(uint8_t* rgba) const;

  // Changes only what was never written.
  void setBackground(uint32_t colour);
  void dropChannel(int channel);
  void writeLine(int channel, int y, const uint8_t* values);
  // From an image of the same width, which may be this one. Both ranges lie within their images.
  void copyLines(int channel, int top, const Image& source, int sourceChannel, int sourceTop, int count);

 private:
  friend class ImageWriter;

  uint8_t backgroundOf(int channel) const { return background_ >> (8 * channel); }
  Channel& writable(int channel);
  void imply(int channel);

  int width_;
  int height_;
  uint32_t background_;
  bool compressed_;
  std::array<std::shared_ptr<Channel>, kChannelCount> channels_;
  // Channels that were written, and are not kept because they equal the background.
  std::array<bool, kChannelCount> implied_{};
};

// Fills in a blank image. Lines that it is not given keep the background.
class ImageWriter {
 public:
  explicit ImageWriter(Image blank) : image_(std::move(blank)) {}
  ImageWriter(int width, int height) : image_(width, height) {}

  int width() const { return image_.width(); }
  int height() const { return image_.height(); }

  void write(int channel, int y, const uint8_t* values) { image_.writable(channel).write(y, values); }
  void write(int y, const Scanline& line);
  void fill(int channel, uint8_t value);
  // The line, or the row, becomes the same as the one above it.
  void repeat(int channel, int y);
  void repeat(int y);

  // A compressed image keeps no channel that is all background.
  Image finish();

 private:
  Image image_;
};

}  // namespace quayside

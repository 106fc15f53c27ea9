#include "raster/image.h"

#include <cstring>
#include <utility>

#include "raster/run_length.h"

namespace quayside {

static_assert(kLineSlack >= kCoderOverrun);

size_t Image::bytes() const {
  size_t total = sizeof *this;
  for (const auto& channel : channels_) {
    if (channel) total += channel->bytes();
  }
  return total;
}

bool Image::hasData(int channel) const {
  for (int y = 0; y < height_; ++y) {
    if (encoded(channel, y) != nullptr) return true;
  }
  return false;
}

std::optional<uint8_t> Image::uniformValue(int channel) const {
  return channels_[channel] ? channels_[channel]->uniformValue() : backgroundOf(channel);
}

bool Image::sameRows(int y, int otherY) const {
  for (int channel = 0; channel < kChannelCount; ++channel) {
    if (encoded(channel, y) != encoded(channel, otherY)) return false;
  }
  return true;
}

const uint8_t* Image::line(int channel, int y, Scanline& buffer) const {
  uint8_t* plane = buffer.plane(channel);
  if (const uint8_t* bytes = encoded(channel, y)) return decodeLine(bytes, plane, width_);
  std::memset(plane, backgroundOf(channel), width_);
  return plane;
}

void Image::decodeRow(int y, Scanline& line) const {
  for (int channel = 0; channel < kChannelCount; ++channel) {
    const uint8_t* values = this->line(channel, y, line);
    if (values != line.plane(channel)) std::memcpy(line.plane(channel), values, width_);
  }
}

void Image::toRgba(uint8_t* rgba) const {
  Scanline line(width_);
  for (int y = 0; y < height_; ++y) {
    decodeRow(y, line);
    line.writeRgba(rgba + static_cast<size_t>(y) * width_ * 4);
  }
}

Channel& Image::writable(int channel) {
  std::shared_ptr<Channel>& held = channels_[channel];
  if (!held) {
    held = std::make_shared<Channel>(width_, height_, compressed_);
  } else if (held.use_count() > 1 || held->wasteful()) {
    held = std::make_shared<Channel>(held->compacted());
  }
  return *held;
}

void Image::imply(int channel) {
  channels_[channel].reset();
  implied_[channel] = true;
}

void Image::dropChannel(int channel) {
  channels_[channel].reset();
  implied_[channel] = false;
}

void Image::setBackground(uint32_t colour) {
  for (int channel = 0; channel < kChannelCount; ++channel) {
    const uint8_t old = backgroundOf(channel);
    if (!implied_[channel] || old == static_cast<uint8_t>(colour >> (8 * channel))) continue;
    const std::vector<uint8_t> values(width_, old);
    Channel& lines = writable(channel);
    int first = -1;
    for (int y = 0; y < height_; ++y) {
      if (lines.encoded(y) != nullptr) continue;
      if (first >= 0) {
        lines.copy(y, lines, first);
      } else {
        lines.write(y, values.data());
        first = y;
      }
    }
    lines.trim();
    implied_[channel] = false;
  }
  background_ = colour;
}

void Image::writeLine(int channel, int y, const uint8_t* values) {
  Channel& written = writable(channel);
  written.write(y, values);
  written.trim();
}

void Image::copyLines(int channel, int top, const Image& source, int sourceChannel, int sourceTop,
                      int count) {
  // The copy keeps the source's lines as they are while this image changes, even if the two are one.
  const Image from = source;  // NOLINT(performance-unnecessary-copy-initialization)
  const bool sameGround = from.backgroundOf(sourceChannel) == backgroundOf(channel);
  if (count == height_ && count == from.height_ && sameGround && compressed_ == from.compressed_) {
    channels_[channel] = from.channels_[sourceChannel];
    implied_[channel] = from.implied_[sourceChannel];
    return;
  }
  const Channel noData(width_, 1, compressed_);
  Scanline buffer(width_);
  Channel& to = writable(channel);
  for (int row = 0; row < count; ++row) {
    if (from.encoded(sourceChannel, sourceTop + row) == nullptr && sameGround &&
        !from.implied_[sourceChannel]) {
      to.copy(top + row, noData, 0);
    } else {
      to.write(top + row, from.line(sourceChannel, sourceTop + row, buffer));
    }
  }
  to = to.compacted();
}

void ImageWriter::write(int y, const Scanline& line) {
  for (int channel = 0; channel < kChannelCount; ++channel) {
    write(channel, y, line.plane(channel));
  }
}

void ImageWriter::fill(int channel, uint8_t value) {
  if (image_.compressed_ && value == image_.backgroundOf(channel)) return image_.imply(channel);
  write(channel, 0, std::vector<uint8_t>(width(), value).data());
  for (int y = 1; y < height(); ++y) {
    repeat(channel, y);
  }
}

void ImageWriter::repeat(int channel, int y) {
  Channel& lines = image_.writable(channel);
  lines.copy(y, lines, y - 1);
}

void ImageWriter::repeat(int y) {
  for (int channel = 0; channel < kChannelCount; ++channel) {
    repeat(channel, y);
  }
}

Image ImageWriter::finish() {
  for (int channel = 0; channel < kChannelCount; ++channel) {
    std::shared_ptr<Channel>& held = image_.channels_[channel];
    if (held && held->empty()) held.reset();
    if (held && held->uniformValue() == image_.backgroundOf(channel)) image_.imply(channel);
    if (held) held->trim();
  }
  return std::move(image_);
}

}  // namespace quayside

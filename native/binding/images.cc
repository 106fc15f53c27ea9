// An image's own data: its lines and channels, in and out.
#include <cstring>

#include "binding/call.h"
#include "raster/image.h"
#include "raster/run_length.h"

namespace quayside {
namespace {

const Image& imageOf(Call& call) { return call.resource<Image>("the image"); }

int rowOf(Call& call, int height) { return call.integer("the row", 0, height - 1); }

// An image that the call changes.
class Edited {
 public:
  explicit Edited(Call& call)
      : call_(call),
        handle_(call.integer("the image", 1, INT32_MAX)),
        image_(call.resource<Image>("the image", handle_)) {}

  Image& image() const { return image_; }

  Napi::Value done() const {
    call_.resources().reweigh(call_.env(), handle_, image_.bytes());
    return call_.nothing();
  }

 private:
  Call& call_;
  int handle_;
  Image& image_;
};

Napi::Value blankImage(Call& call) {
  const int width = call.side("the width");
  const int height = call.side("the height");
  const uint32_t background = call.colour();
  return call.keep(Image(width, height, background, call.boolean("compressed")));
}

Napi::Value startImage(Call& call) {
  const Image& like = imageOf(call);
  return call.resources().add(call.env(),
                              std::make_shared<ImageWriter>(like.blank(like.width(), like.height())));
}

Napi::Value writeImageRows(Call& call) {
  auto& writer = call.resource<ImageWriter>("the writer");
  int y = rowOf(call, writer.height());
  const bool upwards = call.boolean("upwards");
  const int bytesPerPixel = call.integer("the bytes of a pixel", 1, 4);
  const Napi::Uint8Array pixels = call.bytes("the pixels");
  const size_t rowBytes = static_cast<size_t>(writer.width()) * bytesPerPixel;
  const size_t count = pixels.ByteLength() / rowBytes;
  call.require(bytesPerPixel != 2 && count > 0 && pixels.ByteLength() % rowBytes == 0,
               "the pixels must be whole rows");
  call.require(count <= static_cast<size_t>(upwards ? y + 1 : writer.height() - y),
               "the rows overflow the image");
  Scanline line(writer.width());
  for (size_t row = 0; row < count; ++row, y += upwards ? -1 : 1) {
    line.readBytes(pixels.Data() + row * rowBytes, bytesPerPixel);
    writer.write(y, line);
  }
  return call.nothing();
}

Napi::Uint8Array lineOf(Call& call, int width) {
  Napi::Uint8Array values = call.bytes("the values");
  call.require(values.ByteLength() == static_cast<size_t>(width), "the values must be one for each column");
  return values;
}

Napi::Value writeWriterLine(Call& call) {
  auto& writer = call.resource<ImageWriter>("the writer");
  const int channel = call.channel();
  const int y = rowOf(call, writer.height());
  writer.write(channel, y, lineOf(call, writer.width()).Data());
  return call.nothing();
}

Napi::Value finishImage(Call& call) { return call.keep(call.resource<ImageWriter>("the writer").finish()); }

Napi::Value imageToRgba(Call& call) {
  const Image& image = imageOf(call);
  Napi::Uint8Array rgba = call.bytes("the pixels");
  call.require(rgba.ByteLength() == static_cast<size_t>(image.width()) * image.height() * 4,
               "the pixels must be width * height * 4 bytes");
  image.toRgba(rgba.Data());
  return call.nothing();
}

Napi::Value readImageLine(Call& call) {
  const Image& image = imageOf(call);
  const int channel = call.channel();
  const int y = rowOf(call, image.height());
  Scanline buffer(image.width());
  std::memcpy(lineOf(call, image.width()).Data(), image.line(channel, y, buffer), image.width());
  return call.nothing();
}

Napi::Value encodedImageLine(Call& call) {
  const Image& image = imageOf(call);
  const int channel = call.channel();
  const uint8_t* encoded = image.encoded(channel, rowOf(call, image.height()));
  auto bytes =
      Napi::Uint8Array::New(call.env(), encoded == nullptr ? 0 : encodedLength(encoded, image.width()));
  if (encoded != nullptr) std::memcpy(bytes.Data(), encoded, bytes.ByteLength());
  return bytes;
}

Napi::Value imageBytes(Call& call) { return call.number(imageOf(call).bytes()); }

Napi::Value imageBackground(Call& call) { return call.number(imageOf(call).background()); }

Napi::Value imageIsCompressed(Call& call) { return call.truth(imageOf(call).compressed()); }

Napi::Value imageHasChannel(Call& call) {
  const Image& image = imageOf(call);
  return call.truth(image.hasData(call.channel()));
}

Napi::Value cloneImage(Call& call) { return call.keep(imageOf(call)); }

Napi::Value replaceImage(Call& call) {
  const Edited edited(call);
  edited.image() = call.resource<Image>("the source");
  return edited.done();
}

Napi::Value setImageBackground(Call& call) {
  const Edited edited(call);
  edited.image().setBackground(call.colour());
  return edited.done();
}

Napi::Value dropImageChannel(Call& call) {
  const Edited edited(call);
  edited.image().dropChannel(call.channel());
  return edited.done();
}

Napi::Value writeImageLine(Call& call) {
  const Edited edited(call);
  Image& image = edited.image();
  const int channel = call.channel();
  const int y = rowOf(call, image.height());
  image.writeLine(channel, y, lineOf(call, image.width()).Data());
  return edited.done();
}

Napi::Value copyImageLines(Call& call) {
  const Edited edited(call);
  Image& image = edited.image();
  const int channel = call.channel();
  const int top = rowOf(call, image.height());
  const Image& source = call.resource<Image>("the source");
  const int sourceChannel = call.channel();
  const int sourceTop = rowOf(call, source.height());
  const int count = call.integer("the count", 0, std::min(image.height() - top, source.height() - sourceTop));
  call.require(image.width() == source.width(), "the two images must have the same width");
  image.copyLines(channel, top, source, sourceChannel, sourceTop, count);
  return edited.done();
}

}  // namespace

void defineImages(Napi::Object exports) {
  define(exports, "blankImage", blankImage);
  define(exports, "startImage", startImage);
  define(exports, "writeImageRows", writeImageRows);
  define(exports, "writeWriterLine", writeWriterLine);
  define(exports, "finishImage", finishImage);
  define(exports, "imageToRgba", imageToRgba);
  define(exports, "readImageLine", readImageLine);
  define(exports, "encodedImageLine", encodedImageLine);
  define(exports, "imageBytes", imageBytes);
  define(exports, "imageBackground", imageBackground);
  define(exports, "imageIsCompressed", imageIsCompressed);
  define(exports, "imageHasChannel", imageHasChannel);
  define(exports, "cloneImage", cloneImage);
  define(exports, "replaceImage", replaceImage);
  define(exports, "setImageBackground", setImageBackground);
  define(exports, "dropImageChannel", dropImageChannel);
  define(exports, "writeImageLine", writeImageLine);
  define(exports, "copyImageLines", copyImageLines);
}

}  // namespace quayside

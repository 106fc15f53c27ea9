#include <malloc.h>

#include <string>

#include "peer.h"

// clang-format off: afterimage.h needs the types of afterbase.h
#include <libAfterImage/afterbase.h>
#include <libAfterImage/afterimage.h>
// clang-format on

namespace {

using Info = Napi::CallbackInfo;

// The library's quickest setting that still interpolates.
constexpr int kQuality = ASIMAGE_QUALITY_FAST;
constexpr int kCompression = 100;

ASVisual* visual() {
  static ASVisual* const made = create_asvisual(nullptr, 0, 0, nullptr);
  return made;
}

// prepare(width, height, layers) gives the function that merges a frame. Passed true, that returns it.
Napi::Value prepare(const Info& info) {
  const int width = info[0].ToNumber();
  const int height = info[1].ToNumber();
  std::vector<ASImageLayer> merged;
  for (PeerLayer& layer : readLayers(info[2])) {
    ASImageLayer entry;
    init_image_layers(&entry, 1);
    entry.im = convert_argb2ASImage(visual(), layer.width, layer.height, layer.pixels.data(), nullptr);
    entry.dst_x = layer.x;
    entry.dst_y = layer.y;
    entry.clip_width = layer.width;
    entry.clip_height = layer.height;
    merged.push_back(entry);
  }
  return Napi::Function::New(info.Env(), [=](const Info& call) {
    std::vector<ASImageLayer> layers = merged;
    ASImage* frame =
        merge_layers(visual(), layers.data(), layers.size(), width, height, ASA_ARGB32, 0, kQuality);
    if (frame == nullptr) throw Napi::Error::New(call.Env(), "merge_layers failed");
    const auto* pixels = reinterpret_cast<const uint8_t*>(frame->alt.argb32);
    const Napi::Value bytes = call[0].ToBoolean()
                                  ? Napi::Buffer<uint8_t>::Copy(call.Env(), pixels, 4 * width * height)
                                  : call.Env().Undefined();
    destroy_asimage(&frame);
    return bytes;
  });
}

// The functions below take and give the library's own images, which last until they are freed.
Napi::Value wrap(const Info& info, ASImage* image) {
  return image == nullptr ? info.Env().Undefined() : Napi::External<ASImage>::New(info.Env(), image);
}

ASImage* imageOf(const Napi::Value& value) { return value.As<Napi::External<ASImage>>().Data(); }

int integer(const Info& info, int index) { return info[index].ToNumber().Int32Value(); }

Napi::Value fromBitmap(const Info& info) {
  const auto bitmap = info[0].As<Napi::Object>();
  const int width = integerOf(bitmap, "width");
  const int height = integerOf(bitmap, "height");
  const auto rgba = bitmap.Get("rgba").As<Napi::Uint8Array>();
  const int channels[] = {IC_RED, IC_GREEN, IC_BLUE, IC_ALPHA};
  bool opaque = true;
  for (size_t at = 3; at < rgba.ElementLength(); at += 4)
    opaque &= rgba[at] == 255;

  ASImage* image = create_asimage(width, height, kCompression);
  std::vector<CARD32> line(width);
  for (int y = 0; y < height; ++y) {
    // As its own readers do, an opaque picture gets no alpha channel.
    for (int byte = 0; byte < (opaque ? 3 : 4); ++byte) {
      for (int x = 0; x < width; ++x)
        line[x] = rgba[4 * (y * width + x) + byte];
      asimage_add_line(image, static_cast<ColorPart>(channels[byte]), line.data(), y);
    }
  }
  return wrap(info, image);
}

Napi::Value toBitmap(const Info& info) {
  ASImage* image = imageOf(info[0]);
  auto rgba = Napi::Uint8Array::New(info.Env(), 4 * image->width * image->height);
  ASImageDecoder* decoder = start_image_decoding(visual(), image, SCL_DO_ALL, 0, 0, 0, 0, nullptr);
  uint8_t* out = rgba.Data();
  for (unsigned y = 0; y < image->height; ++y) {
    decoder->decode_image_scanline(decoder);
    const ASScanline& line = decoder->buffer;
    for (unsigned x = 0; x < image->width; ++x) {
      for (const CARD32* plane : {line.red, line.green, line.blue, line.alpha})
        *out++ = plane[x];
    }
  }
  stop_image_decoding(&decoder);
  auto bitmap = Napi::Object::New(info.Env());
  bitmap.Set("width", image->width);
  bitmap.Set("height", image->height);
  bitmap.Set("rgba", rgba);
  return bitmap;
}

Napi::Value release(const Info& info) {
  ASImage* image = imageOf(info[0]);
  destroy_asimage(&image);
  return info.Env().Undefined();
}

Napi::Value load(const Info& info) {
  return wrap(info, file2ASImage(info[0].ToString().Utf8Value().c_str(), 0xffffffff, SCREEN_GAMMA,
                                 kCompression, nullptr));
}

// All that this process has taken from malloc, whichever library asked for it.
Napi::Value heapBytes(const Info& info) {
  const struct mallinfo2 heap = mallinfo2();
  return Napi::Number::New(info.Env(), heap.uordblks + heap.hblkhd);
}

ASImageBevel bevelOf(const Napi::Object& from) {
  const auto colour = [&](const char* key) { return static_cast<ARGB32>(integerOf(from, key)); };
  const auto side = [&](const char* edges, const char* key) {
    return static_cast<unsigned short>(integerOf(from.Get(edges).As<Napi::Object>(), key));
  };
  return {from.Get("solid").ToBoolean() ? BEVEL_SOLID_INLINE : 0ul,
          colour("light"),
          colour("dark"),
          colour("lightCorner"),
          colour("mixedCorners"),
          colour("darkCorner"),
          side("outline", "left"),
          side("outline", "top"),
          side("outline", "right"),
          side("outline", "bottom"),
          side("inline", "left"),
          side("inline", "top"),
          side("inline", "right"),
          side("inline", "bottom")};
}

// merge(width, height, layers), with layers as Image.merge takes them.
Napi::Value merge(const Info& info) {
  const auto given = info[2].As<Napi::Array>();
  std::vector<ASImageLayer> layers(given.Length());
  std::vector<ASImageBevel> bevels(given.Length());
  init_image_layers(layers.data(), layers.size());
  for (uint32_t index = 0; index < given.Length(); ++index) {
    const auto from = given.Get(index).As<Napi::Object>();
    ASImageLayer& layer = layers[index];
    if (from.Has("image")) {
      layer.im = imageOf(from.Get("image"));
      layer.clip_width = layer.im->width;
      layer.clip_height = layer.im->height;
    }
    if (from.Has("clip")) {
      const auto clip = from.Get("clip").As<Napi::Object>();
      layer.clip_x = integerOf(clip, "x");
      layer.clip_y = integerOf(clip, "y");
      layer.clip_width = integerOf(clip, "width");
      layer.clip_height = integerOf(clip, "height");
    }
    layer.solid_color = integerOf(from, "colour");
    layer.dst_x = integerOf(from, "x");
    layer.dst_y = integerOf(from, "y");
    layer.tint = integerOf(from, "tint");
    if (from.Has("mode"))
      layer.merge_scanlines = blend_scanlines_name2func(from.Get("mode").ToString().Utf8Value().c_str());
    if (from.Has("bevel")) layer.bevel = &(bevels[index] = bevelOf(from.Get("bevel").As<Napi::Object>()));
  }
  return wrap(info, merge_layers(visual(), layers.data(), layers.size(), integer(info, 0), integer(info, 1),
                                 ASA_ASImage, kCompression, kQuality));
}

// gradient(width, height, type, colours, offsets)
Napi::Value gradient(const Info& info) {
  auto colours = info[3].As<Napi::Uint32Array>();
  ASGradient points{integer(info, 2), static_cast<int>(colours.ElementLength()), colours.Data(),
                    info[4].As<Napi::Float64Array>().Data()};
  return wrap(info, make_gradient(visual(), &points, integer(info, 0), integer(info, 1), SCL_DO_ALL,
                                  ASA_ASImage, kCompression, kQuality));
}

#define OUTPUT ASA_ASImage, kCompression, kQuality

Napi::Value scale(const Info& info) {
  return wrap(info, scale_asimage(visual(), imageOf(info[0]), integer(info, 1), integer(info, 2), OUTPUT));
}

// tile(image, x, y, width, height, tint)
Napi::Value tile(const Info& info) {
  return wrap(info, tile_asimage(visual(), imageOf(info[0]), integer(info, 1), integer(info, 2),
                                 integer(info, 3), integer(info, 4), integer(info, 5), OUTPUT));
}

// flip(image, quarter turns anticlockwise)
Napi::Value flip(const Info& info) {
  ASImage* image = imageOf(info[0]);
  const bool sideways = integer(info, 1) % 2 == 1;
  return wrap(info, flip_asimage(visual(), image, 0, 0, sideways ? image->height : image->width,
                                 sideways ? image->width : image->height, integer(info, 1), OUTPUT));
}

Napi::Value mirror(const Info& info) {
  ASImage* image = imageOf(info[0]);
  return wrap(
      info, mirror_asimage(visual(), image, 0, 0, image->width, image->height, info[1].ToBoolean(), OUTPUT));
}

Napi::Value blur(const Info& info) {
  return wrap(info, blur_asimage_gauss(visual(), imageOf(info[0]), integer(info, 1), integer(info, 2),
                                       SCL_DO_ALL, OUTPUT));
}

// hsv(image, affected hue, affected radius, hue, saturation, value)
Napi::Value hsv(const Info& info) {
  ASImage* image = imageOf(info[0]);
  return wrap(info, adjust_asimage_hsv(visual(), image, 0, 0, image->width, image->height, integer(info, 1),
                                       integer(info, 2), integer(info, 3), integer(info, 4), integer(info, 5),
                                       OUTPUT));
}

// slice(image, left, right, top, bottom, width, height, stretch)
Napi::Value slice(const Info& info) {
  return wrap(info, slice_asimage2(visual(), imageOf(info[0]), integer(info, 1), integer(info, 2),
                                   integer(info, 3), integer(info, 4), integer(info, 5), integer(info, 6),
                                   info[7].ToBoolean(), OUTPUT));
}

Napi::Value colour(const Info& info) {
  const std::string text = info[0].ToString();
  ARGB32 parsed = 0;
  if (parse_argb_color(text.c_str(), &parsed) == text.c_str()) return info.Env().Undefined();
  return Napi::Number::New(info.Env(), parsed);
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  const std::pair<const char*, Napi::Value (*)(const Info&)> functions[] = {
      {"prepare", prepare},
      {"fromBitmap", fromBitmap},
      {"toBitmap", toBitmap},
      {"release", release},
      {"load", load},

      {"heapBytes", heapBytes},
      {"merge", merge},
      {"gradient", gradient},
      {"scale", scale},
      {"tile", tile},
      {"flip", flip},
      {"mirror", mirror},
      {"blur", blur},
      {"hsv", hsv},
      {"slice", slice},
      {"colour", colour},
  };
  for (const auto& [name, function] : functions)
    exports.Set(name, Napi::Function::New(env, function));
  return exports;
}

}  // namespace

NODE_API_MODULE(afterimage, initialise)

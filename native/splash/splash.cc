// The image's first program on screen. It locks the virtual terminal for good, and draws a lifebuoy on the
// framebuffer: a mark that is upright at every rotation, since the settings have not been read yet.
#include <fcntl.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>

#include "linux/fbdev.h"
#include "linux/mapping.h"
#include "linux/system_call.h"
#include "linux/virtual_terminal.h"
#include "raster/compositor.h"
#include "raster/path.h"

namespace quayside {
namespace {

constexpr uint32_t kGround = 0xff0e2747;
constexpr uint32_t kRing = 0xffffc46b;
constexpr uint32_t kBands = 0xfff2f7fc;
constexpr double kInnerRadius = 0.56;
constexpr double kDegree = M_PI / 180;

int openOrThrow(const char* path) {
  const int descriptor = open(path, O_RDWR | O_NOCTTY);
  if (descriptor < 0) throwErrno(path);
  return descriptor;
}

// Adds the part of a ring that lies between two angles, in degrees.
void addArc(Path& path, double radius, int from, int to) {
  const auto at = [radius](int degrees, double share) {
    return Path::Point{radius * (1 + share * std::cos(degrees * kDegree)),
                       radius * (1 + share * std::sin(degrees * kDegree))};
  };
  path.moveTo(at(from, kInnerRadius));
  for (int degrees = from; degrees <= to; ++degrees) {
    path.lineTo(at(degrees, 1));
  }
  for (int degrees = to; degrees > from; --degrees) {
    path.lineTo(at(degrees, kInnerRadius));
  }
}

BitField fieldOf(const fb_bitfield& field) {
  return {static_cast<int>(field.offset), static_cast<int>(field.length)};
}

void drawSplash(int descriptor) {
  const auto [fixed, variable] = fbdev::read(descriptor);
  const PixelFormat format(variable.bits_per_pixel, fieldOf(variable.red), fieldOf(variable.green),
                           fieldOf(variable.blue));
  const SurfaceLayout layout{
      static_cast<int>(variable.xres), static_cast<int>(variable.yres), fixed.line_length, format, 0, false};
  const size_t start = fixed.smem_start % sysconf(_SC_PAGESIZE);
  const Mapping memory(descriptor, 0, start + layout.bytes());

  const int side = std::max(1, std::min(layout.width, layout.height) / 5);
  Path ringPath;
  Path bandsPath;
  addArc(ringPath, side / 2.0, 0, 360);
  for (int middle = 45; middle < 360; middle += 90) {
    addArc(bandsPath, side / 2.0, middle - 16, middle + 16);
  }
  Sprite ring(ringPath.fill(side, side, kRing));
  Sprite bands(bandsPath.fill(side, side, kBands));

  Compositor compositor(layout, *supportedKernels().back(), 1);
  compositor.addFill(kGround, layout.upright(), 255, MergeMode::kOver);
  for (Sprite* sprite : {&ring, &bands}) {
    compositor.addSprite(*sprite, (layout.width - side) / 2, (layout.height - side) / 2, layout.upright(),
                         255, MergeMode::kOver);
  }
  compositor.addDamage(layout.upright());
  compositor.draw(memory.data() + start);

  // With no console bound to it, nothing has set the framebuffer's mode yet.
  fbdev::requestLayout(descriptor, variable.bits_per_pixel, variable.yres_virtual);
  fbdev::setBlank(descriptor, false);
  fbdev::pan(descriptor, 0);
  fsync(descriptor);
}

[[noreturn]] void run() {
  const TerminalClaim claim(openOrThrow("/dev/tty1"));
  try {
    if (access("/dev/fb0", F_OK) == 0) drawSplash(openOrThrow("/dev/fb0"));
  } catch (const std::exception& failure) {
    std::fprintf(stderr, "splash: %s\n", failure.what());
  }
  // Leaves without ending the claim.
  _exit(0);
}

}  // namespace
}  // namespace quayside

int main() {
  try {
    quayside::run();
  } catch (const std::exception& failure) {
    std::fprintf(stderr, "splash: %s\n", failure.what());
    return 1;
  }
}

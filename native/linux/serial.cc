#include "linux/serial.h"

// The kernel's own structure: the C library's has no room for a speed that is not in its list.
#include <asm/termbits.h>

#include "linux/system_call.h"

namespace quayside::serial {
namespace {

struct ListedSpeed {
  int baud;
  tcflag_t bits;
};

// Some drivers, and stty, know a speed only by these.
constexpr ListedSpeed kListedSpeeds[] = {
    {300, B300},       {600, B600},       {1200, B1200},     {2400, B2400},   {4800, B4800},
    {9600, B9600},     {19200, B19200},   {38400, B38400},   {57600, B57600}, {115200, B115200},
    {230400, B230400}, {460800, B460800}, {921600, B921600},
};

tcflag_t speedBits(int baud) {
  for (const ListedSpeed& listed : kListedSpeeds) {
    if (listed.baud == baud) return listed.bits;
  }
  return BOTHER;
}

}  // namespace

void configure(int descriptor, const Framing& framing) {
  termios2 settings{};
  control(descriptor, TCGETS2, &settings, "TCGETS2");
  // A byte with a wrong parity or stop bit arrives as zero, which no command holds.
  settings.c_iflag = IGNBRK | INPCK;
  settings.c_oflag = 0;
  settings.c_lflag = 0;
  settings.c_cc[VMIN] = 1;
  settings.c_cc[VTIME] = 0;

  settings.c_cflag =
      (framing.baud == 0 ? settings.c_cflag & CBAUD : speedBits(framing.baud)) | CREAD | CLOCAL;
  settings.c_cflag |= framing.dataBits == 7 ? CS7 : CS8;
  if (framing.parity != Parity::kNone) settings.c_cflag |= PARENB;
  if (framing.parity == Parity::kOdd) settings.c_cflag |= PARODD;
  if (framing.stopBits == 2) settings.c_cflag |= CSTOPB;
  if (framing.baud != 0) settings.c_ispeed = settings.c_ospeed = framing.baud;
  control(descriptor, TCSETS2, &settings, "TCSETS2");
}

void discardOutput(int descriptor) { tryControl(descriptor, TCFLSH, TCOFLUSH); }

}  // namespace quayside::serial

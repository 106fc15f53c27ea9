#include "linux/serial.h"

#include "binding/call.h"

namespace quayside {
namespace {

Napi::Value configureSerial(Call& call) {
  const int descriptor = call.descriptor();
  serial::Framing framing{};
  framing.baud = call.integer("the speed", 0, INT32_MAX);
  framing.dataBits = call.integer("the data bits", 7, 8);
  framing.parity = static_cast<serial::Parity>(call.integer("the parity", 0, 2));
  framing.stopBits = call.integer("the stop bits", 1, 2);
  serial::configure(descriptor, framing);
  return call.nothing();
}

Napi::Value discardSerialOutput(Call& call) {
  serial::discardOutput(call.descriptor());
  return call.nothing();
}

}  // namespace

void defineSerial(Napi::Object exports) {
  define(exports, "configureSerial", configureSerial);
  define(exports, "discardSerialOutput", discardSerialOutput);
}

}  // namespace quayside

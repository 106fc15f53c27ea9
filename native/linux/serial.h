#pragma once

namespace quayside::serial {

enum class Parity { kNone, kEven, kOdd };

struct Framing {
  // 0 leaves the speed as it is.
  int baud;
  int dataBits;
  Parity parity;
  int stopBits;
};

// Makes a tty a plain pipe of bytes: no echo, no signals, no flow control, and no need of a carrier.
void configure(int descriptor, const Framing& framing);

// Closing a tty waits up to 30 s for what it has not yet sent, unless that is thrown away first.
void discardOutput(int descriptor);

}  // namespace quayside::serial

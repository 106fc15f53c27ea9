// What the two ARM targets do differently. A 64-bit one blends sixteen pixels at a time. On a 32-bit one a
// widening product takes only eight, and joining two of them would cost moves and spill registers.
#pragma once

#include <arm_neon.h>

#include <cstdint>

namespace quayside::neon {

// Sixteen pixels as they lie in memory, which one instruction moves.
using Block = uint32x4x4_t;
constexpr int kBlockPixels = 16;

#if defined(__aarch64__)

// One channel of each pixel; and all four.
using Plane = uint8x16_t;
using Planes = uint8x16x4_t;

inline Block loadBlock(const uint32_t* from) { return vld1q_u32_x4(from); }
inline void storeBlock(uint32_t* to, Block block) { vst1q_u32_x4(to, block); }

// Both pointers move on past it.
inline void copyBlock(uint32_t*& to, const uint32_t*& from) {
  storeBlock(to, loadBlock(from));
  to += kBlockPixels;
  from += kBlockPixels;
}

inline Planes loadPlanes(const uint32_t* from) { return vld4q_u8(reinterpret_cast<const uint8_t*>(from)); }
inline void storePlanes(uint32_t* to, Planes planes) { vst4q_u8(reinterpret_cast<uint8_t*>(to), planes); }
inline Plane splat(uint8_t value) { return vdupq_n_u8(value); }

// a * b / 255 rounded to nearest, plus the high byte of `raised`.
inline Plane multiplyAdd(Plane a, Plane b, uint16x8_t raised) {
  const uint16x8_t low = vmull_u8(vget_low_u8(a), vget_low_u8(b));
  const uint16x8_t high = vmull_high_u8(a, b);
  return vraddhn_high_u16(vraddhn_u16(vrsraq_n_u16(low, low, 8), raised), vrsraq_n_u16(high, high, 8),
                          raised);
}

#else

using Plane = uint8x8_t;
using Planes = uint8x8x4_t;

// GCC has no intrinsic for these. `%h` is an operand's list of registers.
inline Block loadBlock(const uint32_t* from) {
  Block block;
  asm("vldm %m1, %h0" : "=w"(block) : "Q"(*reinterpret_cast<const uint32_t(*)[kBlockPixels]>(from)));
  return block;
}

inline void storeBlock(uint32_t* to, Block block) {
  asm("vstm %m0, %h1" : "=Q"(*reinterpret_cast<uint32_t(*)[kBlockPixels]>(to)) : "w"(block));
}

// The oldest cores fetch little ahead by themselves.
inline void copyBlock(uint32_t*& to, const uint32_t*& from) {
  Block block;
  asm volatile("pld [%2, #256]; vldm %2!, %h0; vstm %1!, %h0"
               : "=w"(block), "+r"(to), "+r"(from)
               :
               : "memory");
}

inline Planes loadPlanes(const uint32_t* from) { return vld4_u8(reinterpret_cast<const uint8_t*>(from)); }
inline void storePlanes(uint32_t* to, Planes planes) { vst4_u8(reinterpret_cast<uint8_t*>(to), planes); }
inline Plane splat(uint8_t value) { return vdup_n_u8(value); }

inline Plane multiplyAdd(Plane a, Plane b, uint16x8_t raised) {
  const uint16x8_t product = vmull_u8(a, b);
  return vraddhn_u16(vrsraq_n_u16(product, product, 8), raised);
}

#endif

constexpr int kPlanePixels = sizeof(Plane);

inline Plane multiply255(Plane a, Plane b) { return multiplyAdd(a, b, vdupq_n_u16(0)); }

}  // namespace quayside::neon

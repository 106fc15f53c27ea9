/** Numbers of the kernel's input ABI, under the names of linux/input-event-codes.h. */

export const EV_SYN = 0x00;
export const EV_KEY = 0x01;
export const EV_REL = 0x02;
export const EV_ABS = 0x03;
export const EV_MSC = 0x04;
export const EV_SW = 0x05;
export const EV_LED = 0x11;
export const EV_SND = 0x12;

export const SYN_REPORT = 0;
export const SYN_MT_REPORT = 2;
export const SYN_DROPPED = 3;

export const REL_X = 0x00;
export const REL_Y = 0x01;
export const REL_WHEEL = 0x08;

export const ABS_X = 0x00;
export const ABS_Y = 0x01;
export const ABS_Z = 0x02;
export const ABS_RX = 0x03;
export const ABS_PRESSURE = 0x18;
export const ABS_MT_SLOT = 0x2f;
export const ABS_MT_TOUCH_MAJOR = 0x30;
export const ABS_MT_POSITION_X = 0x35;
export const ABS_MT_POSITION_Y = 0x36;
export const ABS_MT_TRACKING_ID = 0x39;

export const KEY_POWER = 116;
export const KEY_SLEEP = 142;
export const KEY_WAKEUP = 143;
export const BTN_LEFT = 0x110;
export const BTN_RIGHT = 0x111;
export const BTN_MIDDLE = 0x112;
export const BTN_TOOL_FINGER = 0x145;
export const BTN_TOUCH = 0x14a;

export const SND_BELL = 0x01;

export const INPUT_PROP_POINTER = 0x00;

/** An event as the kernel reports it. `time` is in milliseconds. */
export interface RawEvent {
  readonly time: number;
  readonly type: number;
  readonly code: number;
  readonly value: number;
}

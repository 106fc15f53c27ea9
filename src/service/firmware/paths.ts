/** Where the image's start-up scripts put things; see rootfs/usr/libexec/quayside/. */
export const BOOT_FOLDER = "/boot";
export const STATE_FOLDER = "/data/state";
/** In RAM, for when the state folder cannot be used. */
export const SPARE_STATE_FOLDER = "/tmp/state";
export const RUN_FOLDER = "/run/quayside";
/** In RAM, so that a start does not write it to the card. */
export const SOCKET = "/tmp/console.sock";

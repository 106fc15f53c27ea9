/**
 * The disk. A kiosk in the field keeps this layout through every update.
 *
 *   0       partition table; on some boards U-Boot follows it
 *   3 MiB   which slot to start, and its tries: two copies
 *   4 MiB   1  FAT32   quayside.toml and the boot script, which the kiosk never writes
 *           2  slot a  root (squashfs), label, device tree, initramfs and kernel, each at a fixed place
 *           3  slot b
 *           4  ext4    data, which grows to the end of the card
 *
 * With the kernels in files, an update would write to FAT, and a power cut could take the other kernel and
 * the settings with it.
 */
export const MIB = 1024 * 1024;
export const SECTOR = 512;

/** A bundle names it. It goes up with any change here, or in what boot.cmd and a slot expect of each other. */
export const LAYOUT = 1;

/** Half a MiB apart, so that they are not in one page of the card's flash. */
export const STATE_SECTORS: readonly [number, number] = [(3 * MIB) / SECTOR, (3.5 * MIB) / SECTOR];
export const FIRST_PARTITION = 4 * MIB;
/** A board's own firmware takes up to 10 MB, and the rest is for themes. */
export const BOOT_BYTES = 192 * MIB;
export const SLOT_BYTES = 256 * MIB;
export const DATA_BYTES = 64 * MIB;
/** The FAT volume's serial number, by which the initramfs finds the disk. */
export const BOOT_SERIAL = "9A15-51DE";

export const SLOTS = ["a", "b"] as const;
export type Slot = (typeof SLOTS)[number];
/** Enough that one or two power cuts during a start do not change slots. */
export const TRIES = 3;

export const PART_NAMES = ["root", "kernel", "initrd", "dtb"] as const;
export type PartName = (typeof PART_NAMES)[number];
export const LABEL_BYTES = 4096;

/** In bytes, within a slot. Today a root takes 60 MB, a kernel up to 38 and an initramfs 2. */
export const AREAS: Readonly<Record<PartName | "label", { readonly start: number; readonly room: number }>> =
  {
    root: { start: 0, room: 192 * MIB },
    label: { start: 192 * MIB, room: LABEL_BYTES },
    dtb: { start: 193 * MIB, room: MIB },
    initrd: { start: 194 * MIB, room: 14 * MIB },
    kernel: { start: 208 * MIB, room: 48 * MIB },
  };

/** In bytes from the start of the disk. */
export function placeOf(slot: Slot, area: keyof typeof AREAS): number {
  return FIRST_PARTITION + BOOT_BYTES + SLOTS.indexOf(slot) * SLOT_BYTES + AREAS[area].start;
}

export function otherSlot(slot: Slot): Slot {
  return slot === "a" ? "b" : "a";
}

export function wholeSectors(bytes: number): number {
  return Math.ceil(bytes / SECTOR) * SECTOR;
}

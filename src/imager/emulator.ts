import { truncateSync } from "node:fs";
import { join } from "node:path";
import { Refusal } from "../base/refusal.ts";
import type { Board } from "./board.ts";
import { filesOf } from "./build-image.ts";
import { copy, run } from "./tools.ts";

/** QEMU takes an SD card only if its size is a power of two. It is sparse, and costs only what is written. */
export const CARD_BYTES = 2 ** 31;
const GUEST_HTTP_PORT = 8080;

export interface Session {
  readonly card: string;
  /** The port of 127.0.0.1 that leads to the guest's HTTP. */
  readonly port: number;
  /** QEMU's name for where the serial console goes. */
  readonly serial: string;
}

/** A copy of the image on a larger card, as flashing would leave it. */
export function flashCard(board: Board, card: string, image: string = filesOf(board).image): string {
  run("cp", ["--sparse=always", image, card]);
  truncateSync(card, CARD_BYTES);
  return card;
}

/** The guest is emulated in software, and its network reaches nothing but the forwarded port. */
export function emulatorCommand(
  board: Board,
  { card, port, serial }: Session,
): [program: string, words: string[]] {
  const { emulator } = board;
  if (!emulator)
    throw new Refusal(`QEMU has no model of ${board.name}; add a [qemu] table to its board.toml`);
  const { bootloader, boot } = filesOf(board);
  const tree = emulator.deviceTree && copy(join(boot, emulator.deviceTree), `${card}.dtb`);
  for (const node of tree ? emulator.unmodelled : [])
    run("fdtput", ["--type", "s", `${tree}`, node, "status", "disabled"]);
  const values: Readonly<Record<string, string>> = {
    image: card.replaceAll(",", ",,"),
    "u-boot": bootloader,
    serial,
  };
  const words = emulator.arguments.map((word) =>
    word.replace(/\{([\w-]+)\}/g, (all: string, name: string) => values[name] ?? all),
  );
  const network = `user,restrict=on,hostfwd=tcp:127.0.0.1:${port}-:${GUEST_HTTP_PORT}`;
  // A port that is part of the machine is configured by its model, and any other is plugged in.
  const adapter =
    emulator.network === "built-in"
      ? ["-nic", network]
      : ["-netdev", `${network},id=net`, "-device", `${emulator.network},netdev=net`];
  return [
    emulator.program,
    [...words, ...(tree ? ["-dtb", tree] : []), ...adapter, "-accel", "tcg", "-display", "none"],
  ];
}

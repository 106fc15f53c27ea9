import { constants, openSync } from "node:fs";
import { Socket } from "node:net";
import { createInterface } from "node:readline";
import type { Releasable } from "../../base/owner.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";

/** The whole list; see rootfs/usr/libexec/quayside/helper. */
export type Request =
  | "confirm-boot"
  | "host-name"
  | "install-firmware"
  | "mount"
  | "network"
  | "power-off"
  | "read-slots"
  | "reboot"
  | "set-clock"
  | "unmount"
  | "wifi";

/** Mounting a large, slow stick is the longest request that tells of no progress. */
const ANSWER_SECONDS = 60;

/** Opened for both directions, a named pipe neither blocks nor ends when the other side restarts. */
function openPipe(path: string, direction: "read" | "write"): Socket {
  const fd = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
  return new Socket({ fd, readable: direction === "read", writable: direction === "write" });
}

/** The service's end of the only way to root: `id request words…` out, and `id ok` or `id error why` back. */
export class RootHelper implements Releasable {
  private readonly requests: Socket;
  private readonly replies: Socket;
  private readonly waiting = new Map<string, (outcome: string, words: string[]) => void>();
  private count = 0;

  constructor(folder: string) {
    this.requests = openPipe(`${folder}/requests`, "write");
    this.replies = openPipe(`${folder}/replies`, "read");
    createInterface({ input: this.replies }).on("line", (line) => {
      const [id = "", outcome = "", ...words] = line.split(" ");
      this.waiting.get(id)?.(outcome, words);
    });
  }

  /** An absent word is sent as `-`. */
  ask(request: Request, ...words: readonly (string | undefined)[]): Promise<void> {
    return this.follow(() => undefined, request, ...words).catch((error: unknown) => {
      throw new Refusal(`${request}: ${causeOf(error)}`);
    });
  }

  /** For a request that sends `id progress words…` until it ends. Its refusal is in root's own words. */
  follow(
    onProgress: (words: string[]) => void,
    request: Request,
    ...words: readonly (string | undefined)[]
  ): Promise<void> {
    // With the process's id in it, an answer meant for a service that has since died is not mistaken.
    const id = `${process.pid}.${++this.count}`;
    return new Promise((resolve, reject) => {
      const finish = (failure: string | undefined): void => {
        clearTimeout(limit);
        this.waiting.delete(id);
        if (failure === undefined) resolve();
        else reject(new Refusal(failure));
      };
      const limit = setTimeout(finish, ANSWER_SECONDS * 1000, "the root helper did not answer").unref();
      this.waiting.set(id, (outcome, answer) => {
        if (outcome !== "progress") return finish(outcome === "ok" ? undefined : answer.join(" "));
        limit.refresh();
        onProgress(answer);
      });
      if (words.some((word) => word !== undefined && !/^[!-~]+$/.test(word)))
        finish("an argument is not one word");
      else this.requests.write(`${[id, request, ...words.map((word) => word ?? "-")].join(" ")}\n`);
    });
  }

  dispose(): void {
    this.requests.destroy();
    this.replies.destroy();
  }
}

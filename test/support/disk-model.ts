/** A disk that keeps, through a power cut, only what POSIX promises. It follows the log of file_faults.cc. */
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";

/** A file is only the bytes that have been synced. */
type Node = { bytes: Buffer } | { names: Map<string, Node>; synced: Map<string, Node> };

/** Which of the names that are not synced have reached the disk. */
export const SURVIVORS = ["none", "all", "those of the folder last changed"] as const;

function nodeOf(path: string): Node {
  if (statSync(path).isFile()) return { bytes: readFileSync(path) };
  const names = new Map(readdirSync(path).map((name) => [name, nodeOf(join(path, name))]));
  return { names, synced: new Map(names) };
}

export class DiskModel {
  private readonly top: Node;
  private lastChanged: Node | undefined;

  /** What is in `root` now counts as synced. */
  constructor(private readonly root: string) {
    this.top = nodeOf(root);
  }

  apply(line: string): void {
    const [call, path, detail] = line.split("\t");
    const node = this.find(path);
    if (call === "fsync") {
      if (node.names) node.synced = new Map(node.names);
      else node.bytes = Buffer.from(detail, "hex");
    }
    if (call === "mkdir") this.name(path, { names: new Map(), synced: new Map() });
    if (call === "truncate" && node) node.bytes = Buffer.alloc(0);
    if (["create", "truncate"].includes(call) && !node) this.name(path, { bytes: Buffer.alloc(0) });
    if (["rename", "unlink", "rmdir"].includes(call)) this.name(path, undefined);
    if (["rename", "link"].includes(call)) this.name(detail, node);
  }

  /** Writes what a power cut would leave now. */
  cut(path: string, survivors: (typeof SURVIVORS)[number], node = this.top): void {
    if (!node.names) return void writeFileSync(path, node.bytes);
    mkdirSync(path, { recursive: true });
    const isWritten = survivors === "all" || (survivors !== "none" && node === this.lastChanged);
    for (const [name, child] of isWritten ? node.names : node.synced)
      this.cut(join(path, name), survivors, child);
  }

  private find(path: string) {
    const parts = relative(this.root, path).split("/").filter(Boolean);
    return parts.reduce((node, part) => node?.names.get(part), this.top);
  }

  private name(path: string, node: Node | undefined): void {
    this.lastChanged = this.find(dirname(path));
    if (node) this.lastChanged.names.set(basename(path), node);
    else this.lastChanged.names.delete(basename(path));
  }
}

/**
 * Counts what is alive in JavaScript's heap, from a snapshot. V8's own total would not do: compiled code and what
 * the compiler has learnt go on changing by a megabyte or so, which would hide a small leak.
 */
import { Session } from "node:inspector";

const OF_THE_ENGINE = ["code", "hidden", "object shape", "synthetic", "native"];

export interface Census {
  readonly bytes: number;
  /** By the name of a class or a function, or else by V8's kind of object. */
  readonly kinds: Record<string, { count: number; bytes: number }>;
}

function takeSnapshot(): string {
  const session = new Session();
  const chunks: string[] = [];
  session.connect();
  session.on("HeapProfiler.addHeapSnapshotChunk", ({ params }) => chunks.push(params.chunk));
  session.post("HeapProfiler.takeHeapSnapshot");
  // Otherwise V8 keeps a table of every object, in the memory that is being measured.
  session.post("HeapProfiler.disable");
  session.disconnect();
  return chunks.join("");
}

/** It takes a few seconds. */
export function takeCensus(): Census {
  const { snapshot, nodes, strings } = JSON.parse(takeSnapshot());
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const [typeAt, nameAt, sizeAt] = ["type", "name", "self_size"].map((field) => fields.indexOf(field));
  const census = { bytes: 0, kinds: Object.create(null) };
  for (let node = 0; node < nodes.length; node += fields.length) {
    const [type, name] = [types[typeAt][nodes[node + typeAt]], strings[nodes[node + nameAt]]];
    if (OF_THE_ENGINE.includes(type)) continue;
    const kind = { object: name, closure: `${name}()` }[type] ?? `(${type})`;
    census.kinds[kind] ??= { count: 0, bytes: 0 };
    census.kinds[kind].count++;
    census.kinds[kind].bytes += nodes[node + sizeAt];
    census.bytes += nodes[node + sizeAt];
  }
  return census;
}

/** V8's own total, which costs nothing and is good to about a megabyte. */
export function estimateCensus(): Census {
  return { bytes: process.memoryUsage().heapUsed, kinds: {} };
}

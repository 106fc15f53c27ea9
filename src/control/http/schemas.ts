/** JSON Schemas for what the routes take and give. Later versions may add fields to any object. */

const TEXT = { type: "string" } as const;
const COUNT = { type: "integer" } as const;
const TRUTH = { type: "boolean" } as const;

function record(properties: Readonly<Record<string, object>>): object {
  return { type: "object", properties, required: Object.keys(properties) };
}

function listOf(items: object): object {
  return { type: "array", items };
}

function mapOf(...types: readonly string[]): object {
  return { type: "object", additionalProperties: types.length === 0 || { type: types } };
}

function reference(name: string): object {
  return { $ref: `#/components/schemas/${name}` };
}

const DIAGNOSTIC = record({ file: TEXT, line: COUNT, message: TEXT });

export const SCHEMAS = {
  Success: record({ ok: { const: true }, result: {} }),
  Failure: record({ ok: { const: false }, code: TEXT, message: TEXT }),
  Health: record({ ok: { const: true } }),
  Status: record({
    version: TEXT,
    name: TEXT,
    theme: { ...record({ name: TEXT, version: TEXT }), type: ["object", "null"] },
    display: record({ device: TEXT, width: COUNT, height: COUNT, rotation: COUNT }),
    frames: COUNT,
    lastUpdate: record({ ok: TRUTH, message: TEXT }),
    uptimeSeconds: COUNT,
  }),
  Node: record({
    type: TEXT,
    name: TEXT,
    ...Object.fromEntries(["x", "y", "width", "height"].map((name) => [name, { type: "number" }])),
    children: listOf(reference("Node")),
  }),
  Right: record({ right: { enum: ["admin", "read"] } }),
  Commands: listOf(record({ name: TEXT, usage: TEXT, summary: TEXT, right: TEXT })),
  Variables: mapOf("string", "number"),
  NewVariables: mapOf("string", "number", "boolean"),
  Log: listOf(record({ id: COUNT, time: TEXT, message: TEXT })),
  Diagnostics: record({ errors: listOf(DIAGNOSTIC), warnings: listOf(DIAGNOSTIC) }),
  Themes: listOf(record({ name: TEXT, version: TEXT, kind: TEXT, current: TRUTH, previous: TRUTH })),
  Settings: record({ values: mapOf(), changes: mapOf(), changeable: listOf(TEXT), restartNeeded: TRUTH }),
  NewSettings: mapOf("string", "number", "boolean", "array", "null"),
  Clock: record({ time: TEXT, local: TEXT, timeZone: TEXT }),
  NewClock: record({ time: TEXT }),
} as const;

export function schemaOf(name: keyof typeof SCHEMAS): object {
  return reference(name);
}

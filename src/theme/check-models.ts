import type { Diagnostics } from "../base/diagnostics.ts";
import { Refusal } from "../base/refusal.ts";
import type { Theme } from "./theme.ts";

export interface ModelSummary {
  readonly file: string;
  readonly triangles: number;
}

/** A kiosk leaves out a model that it cannot read, but a theme should not be shipped with one. */
export async function checkModels(theme: Theme, diagnostics: Diagnostics): Promise<ModelSummary[]> {
  const { readModelFile } = await import("../graphics/mesh/model.ts");
  const models = new Map<string, ModelSummary>();
  for (const { model, at } of theme.scenes.flatMap(({ objects }) => objects)) {
    if (!model || models.has(model.file)) continue;
    const { file } = model;
    try {
      models.set(file, { file, triangles: (await readModelFile(file)).triangles });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      diagnostics.error(at, `${file}: ${error.message}`);
    }
  }
  return [...models.values()];
}

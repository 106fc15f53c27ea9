/** Which themes a kiosk has, and which of them it shows. */
import { LaterFormat } from "../../base/record-file.ts";
import { Refusal } from "../../base/refusal.ts";

const CATALOGUE_FORMAT = 1;
/** Room to prepare the next few seasons' themes, without a card slowly filling with forgotten ones. */
export const MAX_STANDBY = 3;

const KINDS = ["bundled", "installed", "configured"] as const;

export interface Version {
  /** An installed one's folder in the store, a bundled one's name, or `configured`. */
  readonly id: string;
  readonly kind: (typeof KINDS)[number];
  readonly name: string;
  readonly version: string;
  /** A bundled theme's name, a whole path, or `./` and a path within the store. */
  readonly source: string;
  /** Of the bundle that it came from. */
  readonly digest?: string;
  /** The folders of other versions that hold some of its files. */
  readonly needs?: readonly string[];
  /** It kept stopping the service, and was rolled back. */
  readonly crashed?: boolean | undefined;
}

export interface Catalogue {
  /** The theme that the settings named at the last change. */
  readonly configured?: string;
  readonly current?: Version | undefined;
  readonly previous?: Version | undefined;
  /** Kept though they are neither of those, the newest first. */
  readonly standby: readonly Version[];
}

export const EMPTY_CATALOGUE: Catalogue = { standby: [] };

export function versionsIn({ current, previous, standby }: Catalogue): Version[] {
  return [current ?? [], previous ?? [], standby].flat();
}

function isVersion(value: Version | null): boolean {
  if (!value) return false;
  const { id, kind, name, version, source, needs = [] } = value;
  const areTexts = [id, name, version, source].every((field) => typeof field === "string");
  return areTexts && /^[\w-]+$/.test(id) && KINDS.includes(kind) && Array.isArray(needs);
}

export function parseCatalogue(text: string): Catalogue {
  const { format, configured, current, previous, standby } = JSON.parse(text) ?? {};
  if (format > CATALOGUE_FORMAT) throw new LaterFormat();
  const isWhole =
    format === CATALOGUE_FORMAT &&
    Array.isArray(standby) &&
    [...standby, ...[current, previous].filter((version) => version !== undefined)].every(isVersion);
  if (!isWhole) throw new Refusal("it is not a list of themes");
  return { configured, current, previous, standby };
}

export function serialiseCatalogue(catalogue: Catalogue): string {
  return `${JSON.stringify({ format: CATALOGUE_FORMAT, ...catalogue }, null, 2)}\n`;
}

/** The one that was showing becomes the previous one. Those that crashed have been kept long enough. */
export function switchedTo(catalogue: Catalogue, version: Version): Catalogue {
  return {
    ...catalogue,
    current: { ...version, crashed: undefined },
    previous: catalogue.current?.id === version.id ? catalogue.previous : catalogue.current,
    standby: catalogue.standby.filter(({ id, crashed }) => id !== version.id && !crashed),
  };
}

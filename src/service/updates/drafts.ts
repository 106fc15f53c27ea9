/** What each kind of bundle makes of the theme that is showing. */
import { copyFile, mkdir, stat } from "node:fs/promises";
import { basename, dirname, join, relative, sep } from "node:path";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { partsAmong } from "../../theme/archive-parts.ts";
import { BUNDLED_THEMES, DEFAULT_THEME } from "../../theme/bundled.ts";
import { slideFoldersOf } from "../../theme/check-slides.ts";
import type { Choices } from "../../theme/choices.ts";
import { areOnlyPictures, isSlideName } from "../../theme/slide-files.ts";
import type { Unpacked } from "../../update/bundle/unpack-bundle.ts";
import { type ContentPlan, isContent, isNamedLikePart, matchContent } from "../../update/store/content.ts";
import { planSlides, type SlidePlan } from "../../update/store/new-slides.ts";
import {
  assemble,
  type FileSource,
  filesUnder,
  haveSameBytes,
  sync,
} from "../../update/store/version-files.ts";
import { choicesOf } from "../session/theme-files.ts";
import type { Versions } from "./versions.ts";

/** What only a whole theme has. AfterStep's archives name their files `wharf.Name` and the like. */
export const OF_A_THEME =
  /^(theme\.toml|(wharf|autoexec)(\.txt)?|skins\/[^/]+\.xml|scripts\/[^/]+\.js|start\/.+)$/i;

export interface Staged extends Unpacked {
  /** The folder of the version that is being built. */
  readonly folder: string;
  readonly root: string;
}

/** A version that has not been checked yet. */
export interface Draft {
  readonly kind: "theme" | "content" | "look";
  readonly source: string;
  readonly choices: Choices;
  /** For content: the files that are new, by their whole paths, and what to tell of them. */
  readonly fresh?: readonly string[];
  readonly warnings?: readonly string[];
  /** The pictures that a slideshow has been given, by their whole paths. One of them at least must be readable. */
  readonly slides?: readonly string[];
}

function liesIn(folder: string | undefined, path: string | undefined): boolean {
  return folder !== undefined && `${path}${sep}`.startsWith(folder + sep);
}

/** The present choices, for a version that takes over from this one. The workspace is rewritten, so it is copied. */
async function inheritedChoices({ context }: Versions, folder: string): Promise<Choices> {
  const { choices } = context.session.current;
  if (choices.workspace === undefined) return choices;
  const workspace = join(folder, "choices", "workspace");
  await mkdir(join(folder, "choices"), { recursive: true });
  await copyFile(choices.workspace, workspace);
  await sync(workspace);
  return { ...choices, workspace };
}

/** Undefined if it is in use already. */
async function lookDraft(bundle: Staged, versions: Versions): Promise<Draft | undefined> {
  const { session } = versions.context;
  const parts = partsAmong(bundle.files.map((path) => join(bundle.root, path)));
  const choices = await inheritedChoices(versions, bundle.folder);
  const replaced = Object.entries(choices).filter(([, path]) => liesIn(choices.archive, path));
  if (versions.current.digest === bundle.digest && replaced.length > Object.keys(parts).length)
    return undefined;
  const base = { ...Object.fromEntries(replaced.map(([name]) => [name, undefined])), archive: bundle.root };
  const change = await choicesOf(parts, base, session);
  return {
    kind: "look",
    source: versions.store.sourceOf(versions.current),
    choices: { ...choices, ...change },
  };
}

/** Undefined if the theme has all of it already. */
async function contentDraft(
  bundle: Staged,
  { changes, added, slides, removed }: ContentPlan & SlidePlan,
  own: readonly string[],
  versions: Versions,
  signal: AbortSignal,
): Promise<Draft | undefined> {
  const { store, context } = versions;
  const old = context.session.current.theme.folder.root;
  const isFixed = store.holderOf(old) !== undefined;
  const files = new Map<string, FileSource>(own.map((path) => [path, { file: join(old, path), isFixed }]));
  const root = join(bundle.folder, "theme", basename(old));
  const fresh: string[] = [];
  for (const path of removed) files.delete(path);
  for (const [path, from] of [...changes, ...slides]) {
    const [file, present] = [join(bundle.root, from), files.get(path)];
    if (present && (await haveSameBytes(file, present.file))) continue;
    files.set(path, { file, isFixed: true });
    fresh.push(join(root, path));
  }
  if (fresh.length === 0 && removed.length === 0) return undefined;

  let copied = 0;
  for (const source of files.values()) copied += source.isFixed ? 0 : (await stat(source.file)).size;
  store.requireRoom(copied);
  await assemble(root, files, signal);
  const choices = Object.entries(await inheritedChoices(versions, bundle.folder)).map(([name, path]) => [
    name,
    path !== undefined && liesIn(old, path) ? join(root, relative(old, path)) : path,
  ]);
  const warnings = added.map(
    (path) => `${path}: it replaces no file, and shows only if the theme asks for it`,
  );
  const shown = [...slides.keys()].map((path) => join(root, path));
  return {
    kind: "content",
    source: root,
    choices: Object.fromEntries(choices),
    fresh,
    warnings,
    slides: shown,
  };
}

/** AfterStep's archive of a background has only pictures too, and keeps its own meaning. */
function isAlbum(files: readonly string[]): boolean {
  return (
    areOnlyPictures(files) &&
    !files.some((path) => isNamedLikePart(path) || OF_A_THEME.test(path)) &&
    !files.every((path) => !isSlideName(path) || /(^|[/.])backgrounds?[/.]/i.test(path))
  );
}

/** Undefined if the bundle would change nothing. */
export async function draftOf(
  bundle: Staged,
  versions: Versions,
  { contentOnly, signal }: { readonly contentOnly?: boolean | undefined; readonly signal: AbortSignal },
): Promise<Draft | undefined> {
  const { root, files } = bundle;
  const hasParts = Object.keys(partsAmong(files.map((path) => join(root, path)))).length > 0;
  const isOnlyPictures = isAlbum(files);
  const other = isOnlyPictures ? undefined : files.find((path) => !isContent(path));
  if (other !== undefined) {
    if (contentOnly) throw new Refusal(`${quoted(other)} is not a picture or a data file; leave it out`);
    if (files.some((path) => OF_A_THEME.test(path))) return { kind: "theme", source: root, choices: {} };
    if (hasParts) return lookDraft(bundle, versions);
    throw new Refusal(
      `it is not a theme, and ${quoted(other)} is not a picture or a data file; add a theme.toml, or leave that file out`,
    );
  }

  const { theme } = versions.context.session.current;
  const own = theme.folder.whole ? await filesUnder(theme.folder.root) : [];
  const { wrapper = "" } = bundle;
  const shows = theme.folder.whole ? slideFoldersOf(theme) : [];
  // Photos on a new kiosk are meant to be seen at once, and not in the sample town's attract loop.
  const isSample = theme.folder.root === join(BUNDLED_THEMES, DEFAULT_THEME);
  const slidePlan = planSlides({ files, wrapper, isOnlyPictures: isOnlyPictures && !isSample }, own, shows);
  const rest = slidePlan.rest.filter(isContent);
  const gone = new Set([...slidePlan.removed, ...slidePlan.slides.keys()]);
  const kept = own.filter((path) => !gone.has(path));
  const plan = { ...matchContent(rest, kept, wrapper), ...slidePlan };
  const folders = new Set(own.filter((path) => path.includes("/")).map((path) => dirname(path)));
  const joinsFolder = [...plan.changes.keys()].some((path) => folders.has(dirname(path)));
  if (plan.added.length < rest.length || joinsFolder || plan.slides.size > 0)
    return contentDraft(bundle, plan, own, versions, signal);
  if (isOnlyPictures) {
    const slides = files.filter(isSlideName).map((path) => join(root, path));
    return { kind: "theme", source: root, choices: {}, slides };
  }
  if (hasParts) return lookDraft(bundle, versions);
  const example = own.find(isContent);
  throw new Refusal(
    example === undefined
      ? `${quoted(theme.name)} has no pictures or data files to replace; bring a whole theme`
      : `none of its files is named like one of the theme's, such as ${quoted(example)}; rename them`,
  );
}

import type { Clock } from "../base/clock.ts";
import type { Place } from "../base/diagnostics.ts";
import type { Size } from "../base/geometry.ts";
import type { Owner, Releasable } from "../base/owner.ts";
import type { Translator } from "../commands/translator.ts";
import type { VariableStore } from "../commands/variables.ts";
import type { Typesetter } from "../graphics/text/typesetter.ts";
import type { Animations } from "../scene/animations.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Seat } from "../scene/seat.ts";
import type { CommandLine } from "../theme/theme.ts";
import type { Artwork } from "./artwork.ts";

/** What it takes to turn a part of a theme into layers. */
export interface Workshop {
  readonly screen: Size;
  readonly artwork: Artwork;
  readonly typesetter: Typesetter;
  /** Within a skin, its animation variables come first. */
  readonly variables: VariableStore;
  /** For labels that are not part of a skin. */
  readonly translator: Translator;
  readonly animations: Animations;
  readonly clock: Clock;
  readonly seat: Seat;
  /** Ends with the theme. */
  readonly owner: Owner;
  warn(at: Place, message: string): void;
  /** Starts one of the shell's applets in a part of a page. `key` is the same after a reload. */
  startApplet(
    words: readonly string[],
    size: Size,
    key: string,
    at: Place,
  ): Promise<Releasable & { readonly node: SceneNode }>;
  /** Has `settle` wait for work that goes on after the page is built, and logs its failure. */
  track(work: Promise<unknown>): void;
  /** Checks a command now, and returns what runs it later with a theme's rights. */
  prepare(command: CommandLine): () => void;
}

import { Owner, type Releasable } from "../../base/owner.ts";
import type { PromptHost } from "../../shell/prompts/overlay.ts";
import { type Mood, type Status, StatusCard } from "../../shell/prompts/status-card.ts";

/** A refusal has to be read out over the phone, and a stick of no use should hardly be noticed. */
export const RESULT_MILLISECONDS: Readonly<Record<Exclude<Mood, "busy">, number>> = {
  good: 30_000,
  plain: 8000,
  bad: 60_000,
};

export type Result = Status & { readonly mood: keyof typeof RESULT_MILLISECONDS };

/** The one card that tells of sticks. */
export class StickScreen implements Releasable {
  private owner = new Owner();
  private busy: { readonly key: string; readonly card: StatusCard } | undefined;

  constructor(private readonly host: PromptHost) {}

  progress(title: string, text: string, share: number): void {
    const key = `${title}\n${text}`;
    const status: Status = { mood: "busy", title, text, footer: "Leave the stick in." };
    if (this.busy?.key !== key) this.busy = { key, card: this.replace(status) };
    this.busy.card.progress = share;
  }

  /** Good news goes when the stick does, and bad news stays to be read. */
  result(result: Result, pulled: AbortSignal): void {
    const card = this.replace(result);
    const close = (): void => card.dispose();
    this.owner.own(this.host.clock.after(RESULT_MILLISECONDS[result.mood], close));
    if (result.mood !== "bad") pulled.addEventListener("abort", close);
  }

  dispose(): void {
    this.owner.dispose();
    this.busy = undefined;
  }

  private replace(status: Status): StatusCard {
    this.dispose();
    this.owner = new Owner();
    return this.owner.own(new StatusCard(this.host, status));
  }
}

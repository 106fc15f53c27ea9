import { Owner, type Releasable } from "../../base/owner.ts";
import { causeOf } from "../../base/refusal.ts";
import { type PromptHost, QUESTION_MILLISECONDS } from "../../shell/prompts/overlay.ts";
import { askForNewPin } from "../../shell/prompts/pin-pad.ts";
import { type Welcome, WelcomeCard } from "../../shell/prompts/welcome-card.ts";
import type { Device } from "./device.ts";
import { HOLD_MILLISECONDS } from "./hidden-gesture.ts";

/** The first-boot screen: the choice of a PIN, and then word of what that opens. */
export class FirstBoot implements Releasable {
  readonly owner: Owner = new Owner();
  private readonly stop = new AbortController();
  private card: WelcomeCard | undefined;
  private fault: string | undefined;

  constructor(
    private readonly host: PromptHost,
    private readonly device: Device,
    private readonly openPanel: () => void,
  ) {
    this.owner.onDispose(() => this.stop.abort());
    this.owner.onDispose(() => this.hide());
    this.show();
  }

  dispose(): void {
    this.owner.dispose();
  }

  private show(): void {
    if (this.owner.disposed) return;
    const card = new WelcomeCard(this.host, () => this.content(), this.device.isCodeWithheld);
    this.card = card;
    card.owner.onDispose(() => this.card === card && this.dispose());
  }

  private hide(): void {
    const { card } = this;
    this.card = undefined;
    card?.dispose();
  }

  private content(): Welcome {
    const { device } = this;
    const hasPin = device.kiosk.pin.isSet;
    const invitation = device.invitation();
    const common = { name: device.parts.remote.name, invitation };
    if (!hasPin) {
      return {
        ...common,
        title: "Set up this kiosk",
        text: this.fault ?? `${invitation.text} Choose a PIN to make this kiosk yours.`,
        actions: [
          { label: "Choose a PIN", tone: "main", press: () => void this.choosePin() },
          { label: "Later", press: () => this.dispose() },
        ],
      };
    }
    const toPanel = (): void => {
      this.dispose();
      this.openPanel();
    };
    return {
      ...common,
      title: "The PIN is set",
      text: `To open the admin panel from now on, hold any corner of the screen for ${HOLD_MILLISECONDS / 1000} seconds. The code for the web console is there too.`,
      actions: [
        { label: "Admin panel", tone: "main", press: toPanel },
        { label: "Done", press: () => this.dispose() },
      ],
    };
  }

  private async choosePin(): Promise<void> {
    this.hide();
    const pin = await askForNewPin(this.host, this.stop.signal);
    try {
      if (pin !== undefined) {
        this.device.setPin(pin);
        // What follows opens the panel with no PIN, so it must not be left for the next passer-by.
        this.owner.own(this.host.clock.after(QUESTION_MILLISECONDS, () => this.dispose()));
      }
    } catch (error) {
      this.fault = `The PIN cannot be stored: ${causeOf(error)}`;
    }
    this.show();
  }
}

import type { Clock } from "../base/clock.ts";
import type { Releasable } from "../base/owner.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { type Command, command } from "../commands/command.ts";
import type { Image } from "../graphics/image.ts";
import { Typesetter } from "../graphics/text/typesetter.ts";
import type { Scene } from "../scene/scene.ts";
import type { CardContent } from "../shell/card.ts";
import type { Desks } from "../shell/desks.ts";

/** The code of a longer one would be too fine to scan from a small screen. */
const MAX_URL_LENGTH = 500;

const HELP: CardContent = {
  title: "Using this screen",
  paragraphs: [
    "Touch a button to press it, or hold it to see what it does.",
    "With a keyboard, Tab and the arrows move among the buttons, Enter presses one, and Esc goes back.",
  ],
};

function parseWebAddress(text: string): string {
  const whole = /^[\w-]+(\.[\w-]+)+(:\d+)?(\/|$)/.test(text) ? `https://${text}` : text;
  if (!URL.canParse(whole) || !/^https?:$/.test(new URL(whole).protocol))
    throw new Refusal(`${quoted(text)} is not a web address, which is all that a visitor's phone can open`);
  const { href } = new URL(whole);
  if (href.length > MAX_URL_LENGTH) throw new Refusal(`it has over ${MAX_URL_LENGTH} characters`);
  return href;
}

/** A kiosk has no browser, but its visitors carry one. */
export class VisitorHelp implements Releasable {
  private card: Releasable | undefined;
  private isDisposed = false;

  readonly commands: readonly Command[] = [
    command({
      name: "ExecBrowser",
      summary: "Show a web address as a QR code, for the visitor's phone.",
      right: "theme",
      titled: true,
      parameters: { url: { read: (words) => parseWebAddress(words.phrase().replace(/(?<!\s)\s+&$/, "")) } },
      run: ({ url }) => this.showAddress(url),
    }),
    command({
      name: "GetHelp",
      summary: "Go to the desk named Help; or, without one, show how the screen is worked.",
      right: "theme",
      titled: true,
      run: () => {
        const desks = this.desks();
        const help = desks?.names.findIndex((name) => name.toLowerCase() === "help") ?? -1;
        return help >= 0 ? desks?.show(help) : this.show(HELP);
      },
    }),
  ];

  constructor(
    private readonly kiosk: { readonly scene: Scene; readonly clock: Clock },
    private readonly desks: () => Desks | undefined,
  ) {}

  /** Takes the card away. */
  close(): void {
    this.card?.dispose();
  }

  dispose(): void {
    this.isDisposed = true;
    this.close();
  }

  private async showAddress(url: string): Promise<void> {
    const [{ encode }, { drawCode }] = await Promise.all([import("uqr"), import("../skin/qr-code.ts")]);
    const { data } = encode(url, { ecc: "L", border: 0 });
    const picture = (side: number): Image =>
      drawCode(data, { width: side, height: side }, { colour: 0xff000000, background: 0xffffffff });
    await this.show({
      title: "Open this on your phone",
      paragraphs: [url.replace(/^https?:\/\/|\/$/g, "")],
      picture,
    });
  }

  private async show(content: CardContent): Promise<void> {
    const [{ showCard }, typesetter] = await Promise.all([import("../shell/card.ts"), Typesetter.load()]);
    this.close();
    if (!this.isDisposed) this.card = showCard(content, this.kiosk.scene, typesetter, this.kiosk.clock);
  }
}

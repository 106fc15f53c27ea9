import { byId, make, setText } from "./dom.ts";
import { messageOf } from "./feedback.ts";
import { on } from "./news.ts";
import { mayWrite, writing } from "./rights.ts";

/** In the `update` event's shares, receiving ends here. */
const SENDING_SHARE = 0.3;
const STAGES: Readonly<Record<string, string>> = {
  verifying: "Verifying the signature…",
  unpacking: "Unpacking…",
  writing: "Writing to the idle slot…",
  checking: "Checking…",
  preparing: "Preparing the pictures…",
  switching: "Switching…",
};

/** Something that can be installed from files. */
export interface UploadKind {
  readonly button: string;
  readonly hint: string;
  /** The endings that the chooser offers. */
  readonly accept: string;
  /** More than one where a signature comes beside the file. */
  readonly fileCount: number;
  send(
    files: readonly [File, ...File[]],
    onSent: (share: number) => void,
  ): Promise<{ readonly message: string; readonly warnings?: readonly string[] }>;
}

/** A place to choose or drop files, which shows the upload, the installer's stages and the outcome. */
export function addUpload(parentId: string, kind: UploadKind): void {
  const chooser = make("input", { type: "file", accept: kind.accept, multiple: kind.fileCount > 1 });
  const button = writing(make("button", { type: "button", className: "primary" }, kind.button));
  const bar = make("progress", { hidden: true, ariaLabel: "Progress of the upload" });
  const state = make("p", { role: "status" });
  const warnings = make("ul", { className: "muted" });
  const hint = make("p", { className: "muted" }, kind.hint);
  const zone = make("div", { className: "drop" }, chooser, button, hint, bar, state, warnings);
  const isBusy = (): boolean => !bar.hidden;

  const show = (text: string, share: number, className = ""): void => {
    setText(state, text);
    state.className = className;
    bar.value = Math.max(bar.value, share);
  };
  const install = async ([file, ...others]: readonly File[]): Promise<void> => {
    if (!file || isBusy() || !mayWrite()) return;
    warnings.replaceChildren();
    if (others.length + 1 !== kind.fileCount) return show(`Give ${kind.fileCount} at a time`, 0, "bad");
    Object.assign(bar, { hidden: false, value: 0 });
    button.ariaDisabled = "true";
    const onSent = (share: number): void => {
      if (bar.value <= SENDING_SHARE)
        show(`Sending ${file.name}: ${Math.floor(100 * share)}%`, share * SENDING_SHARE);
    };
    try {
      onSent(0);
      const outcome = await kind.send([file, ...others], onSent);
      show(outcome.message, 1, "good");
      warnings.append(...(outcome.warnings ?? []).map((warning) => make("li", {}, warning)));
    } catch (error) {
      show(messageOf(error), 0, "bad");
    }
    bar.hidden = true;
    button.ariaDisabled = null;
  };

  on("update", ({ stage, share }) => isBusy() && STAGES[stage] && show(STAGES[stage], share));
  chooser.hidden = true;
  button.onclick = (): unknown => isBusy() || chooser.click();
  chooser.onchange = (): void => {
    void install([...(chooser.files ?? [])]);
    // The same file may be chosen again once it is mended.
    chooser.value = "";
  };
  zone.ondragover = (event): void => {
    event.preventDefault();
    zone.classList.toggle("over", mayWrite());
  };
  zone.ondragleave = (): void => zone.classList.remove("over");
  zone.ondrop = (event): void => {
    event.preventDefault();
    zone.classList.remove("over");
    void install([...(event.dataTransfer?.files ?? [])]);
  };
  addEventListener("beforeunload", (event) => isBusy() && event.preventDefault());
  byId(parentId).append(zone);
}

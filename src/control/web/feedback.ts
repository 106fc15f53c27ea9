import { byId, setText } from "./dom.ts";

/** Long enough to read a sentence. A refusal stays until it is dismissed, or the next action. */
const NEWS_MILLISECONDS = 4000;

const toast = byId("toast");
const dialog = byId<HTMLDialogElement>("confirm");
let timer: number | undefined;

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/^[a-z]+ /, (word) => word.charAt(0).toUpperCase() + word.slice(1));
}

export function tell(text: string, isRefusal = false): void {
  clearTimeout(timer);
  setText(byId("toast-text"), text);
  toast.className = isRefusal ? "bad" : "";
  byId("dismiss").hidden = !isRefusal;
  if (text && !isRefusal) timer = setTimeout(() => tell(""), NEWS_MILLISECONDS);
}

/** A handler for something that the user does. If the work fails, the user is told why. */
export function action(work: () => Promise<unknown>): (event: Event) => void {
  return (event): void => {
    event.preventDefault();
    tell("");
    work().catch((error: unknown) => tell(messageOf(error), true));
  };
}

export function isConfirmed(verb: string, question: string, consequence: string): Promise<boolean> {
  setText(byId("confirm-question"), question);
  setText(byId("confirm-consequence"), consequence);
  setText(byId("confirm-yes"), verb);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = (): void => resolve(dialog.returnValue === "yes");
  });
}

byId("dismiss").onclick = (): void => tell("");

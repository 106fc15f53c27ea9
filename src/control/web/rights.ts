/** Controls marked `data-writes` work only with the admin token. */
import { byId } from "./dom.ts";

const WHY = "The read-only token cannot change anything";
let isAdmin = false;

export function mayWrite(): boolean {
  return isAdmin;
}

export function writing<Control extends HTMLElement>(control: Control): Control {
  control.dataset.writes = "";
  // A value can still be selected and copied.
  control.toggleAttribute(control instanceof HTMLTextAreaElement ? "readonly" : "disabled", !isAdmin);
  control.title = isAdmin ? "" : WHY;
  return control;
}

export function setRight(right: string): void {
  isAdmin = right === "admin";
  byId("read-only").hidden = isAdmin;
  document.body.classList.toggle("read-only", !isAdmin);
  document.querySelectorAll<HTMLElement>("[data-writes]").forEach(writing);
}

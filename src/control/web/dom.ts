/** Whatever the kiosk says reaches the page through these, as text nodes, so it can never become markup. */

/** Ten times a second looks immediate, and costs a phone little however fast the kiosk changes. */
const REDRAW_MILLISECONDS = 100;

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.map((child) => (typeof child === "string" ? printable(child) : child)));
  return element;
}

export function span(className: string, text: string): HTMLElement {
  return make("span", { className }, text);
}

/** Control characters, and those that reverse the text around them, are written as escapes. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The same text again is left alone, so that a live region does not repeat itself. */
export function setText(element: HTMLElement, text: string): void {
  const shown = printable(text);
  if (element.textContent !== shown) element.textContent = shown;
}

/** The terms and values of a `dl`. */
export function factsOf(facts: readonly (readonly [term: string, value: string])[]): HTMLElement[] {
  return facts.flatMap(([term, value]) => [make("dt", {}, term), make("dd", {}, value)]);
}

/** Makes these the children. Those that stay are not moved, so they keep the focus and a selection. */
export function setChildren(parent: HTMLElement, children: readonly HTMLElement[]): void {
  const staying = new Set<Element>(children);
  for (const child of [...parent.children]) if (!staying.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/** Any number of calls of the result cost one `draw`, a moment later. */
export function batched(draw: () => void): () => void {
  let isDue = false;
  return (): void => {
    if (isDue) return;
    isDue = true;
    setTimeout(() => {
      isDue = false;
      draw();
    }, REDRAW_MILLISECONDS);
  };
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function timeOf(date: Date): HTMLElement {
  const properties = { dateTime: date.toISOString(), title: date.toString() };
  return make("time", properties, date.toTimeString().slice(0, 8));
}

import { byId } from "./dom.ts";
import { keepLoaded } from "./news.ts";
import { isConnected } from "./session.ts";

const TAB_KEY = "quayside-tab";
const tabs = [...document.querySelectorAll<HTMLElement>("[role=tab]")];
const switched = new EventTarget();

function panelOf(tab: HTMLElement): HTMLElement {
  return byId(tab.getAttribute("aria-controls") ?? "");
}

function select(chosen: HTMLElement | undefined): void {
  if (!chosen) return;
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    panelOf(tab).hidden = tab !== chosen;
  }
  sessionStorage.setItem(TAB_KEY, chosen.id);
  switched.dispatchEvent(new Event("change"));
}

export function isInView(panel: string): boolean {
  return !document.hidden && !byId(panel).hidden;
}

/** Another panel shows, or the page has been hidden or shown. */
export function onViewChange(listener: () => void): void {
  switched.addEventListener("change", listener);
  document.addEventListener("visibilitychange", listener);
}

/** Runs `load` as the panel comes into view, and every so often while it is there. The result runs it now. */
export function loadInView(panel: string, load: () => Promise<void>, milliseconds?: number): () => void {
  const reload = keepLoaded(async () => {
    if (isInView(panel) && isConnected()) await load();
  }, "theme");
  onViewChange(reload);
  if (milliseconds) setInterval(reload, milliseconds);
  return reload;
}

export function startTabs(): void {
  for (const [index, tab] of tabs.entries()) {
    tab.onclick = (): void => select(tab);
    tab.onkeydown = (event): void => {
      const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined || event.altKey) return;
      event.preventDefault();
      const next = tabs.at(target % tabs.length);
      select(next);
      next?.focus();
    };
  }
  select(tabs.find(({ id }) => id === sessionStorage.getItem(TAB_KEY)) ?? tabs[0]);
}

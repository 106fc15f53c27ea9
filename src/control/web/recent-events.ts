import { batched, byId, make, span, timeOf } from "./dom.ts";
import { type News, on } from "./news.ts";

/** Enough to follow what a visitor has just done. `quayside ctl Subscribe` keeps them all. */
const MAX_EVENTS = 100;

type Noted = News["event"] & { readonly time: Date };

function rowOf({ name, data, time }: Noted): HTMLElement {
  const fields = Object.entries(data).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  return make("li", {}, timeOf(time), span("tag", name), span("text", fields.join(" ")));
}

export function startRecentEvents(): void {
  const box = byId<HTMLDetailsElement>("events");
  const withVariables = byId<HTMLInputElement>("event-variables");
  const events: Noted[] = [];
  const draw = batched(() => box.open && byId("event-list").replaceChildren(...events.map(rowOf)));
  box.open = matchMedia("(min-width: 960px)").matches;
  box.ontoggle = draw;
  on("event", (event) => {
    if (event.name === "log" || (event.name === "variable" && !withVariables.checked)) return;
    if (event.name === "update" && events[0]?.data.stage === event.data.stage) events.shift();
    if (events.unshift({ ...event, time: new Date() }) > MAX_EVENTS) events.pop();
    draw();
  });
}

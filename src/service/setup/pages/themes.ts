import type { Panel } from "../../../shell/prompts/panel.ts";
import { buttons, link, type Row } from "../../../shell/prompts/rows.ts";
import type { Kiosk } from "../../kiosk.ts";
import type { Listing } from "../../updates/versions.ts";

function titleOf({ name, version }: Listing): string {
  return version === "0" ? name : `${name} ${version}`;
}

function stateOf({ kind, current, crashed }: Listing): string {
  if (current) return "Showing";
  return crashed ? "Has crashed" : `${kind.charAt(0).toUpperCase()}${kind.slice(1)}`;
}

export function openThemes(panel: Panel, { commands }: Kiosk): void {
  let themes: readonly Listing[] = [];
  const list = async (): Promise<void> => {
    themes = (await commands.run("Themes", "admin")) as Listing[];
  };
  const switchBy = (name: string, values: Record<string, unknown> = {}): void =>
    panel.attempt("Switching…", async () => {
      await commands.find(name).run(values, { right: "admin" });
      await list();
    });
  const rowOf = (theme: Listing, index: number): Row => {
    const label = titleOf(theme);
    const isAlone = themes.findIndex((other) => titleOf(other) === label) === index;
    const press = (): void => switchBy("UseTheme", { name: theme.id });
    return link(
      { label, name: isAlone ? label : theme.id, press },
      stateOf(theme),
      theme.current ? "tick" : "onward",
    );
  };
  const rollback = (theme: Listing): Row =>
    buttons([
      {
        label: `Roll back to ${titleOf(theme)}`,
        name: "Roll back",
        tone: "main",
        press: () => switchBy("Rollback"),
      },
    ]);
  panel.open({
    title: "Themes",
    rows: () => [...themes.filter(({ previous }) => previous).map(rollback), ...themes.map(rowOf)],
  });
  panel.attempt("Themes", list);
}

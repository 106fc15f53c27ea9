import type { Page, Panel } from "../../../shell/prompts/panel.ts";
import {
  type Action,
  buttons,
  gap,
  grid,
  link,
  paragraph,
  type Wheel,
  wheels,
} from "../../../shell/prompts/rows.ts";
import { type Board, CLOCK_YEARS } from "../../remote/device-commands.ts";
import type { Device } from "../device.ts";
import { statusOf } from "./status.ts";

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
/** A region with more places than this is first narrowed by their initial. */
const MAX_PLACES = 24;
const [PLACE_WIDTH, INITIAL_WIDTH] = [180, 66];

function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

export function timeOf(date: Date): string {
  return `${twoDigits(date.getHours())}:${twoDigits(date.getMinutes())}`;
}

function spaced(zone: string): string {
  return zone.replaceAll("_", " ");
}

function settingPage(panel: Panel, now: Date, board: Board): Page {
  const at = {
    Day: now.getDate(),
    Month: now.getMonth(),
    Year: now.getFullYear(),
    Hour: now.getHours(),
    Minute: now.getMinutes(),
  };
  const days = (): number => new Date(at.Year, at.Month + 1, 0).getDate();
  const wheel = (
    name: keyof typeof at,
    first: number,
    last: number,
    show: (value: number) => string,
  ): Wheel => ({
    name,
    value: show(at[name]),
    turn(step) {
      const next = at[name] + step;
      at[name] = next > last ? first : next < first ? last : next;
      at.Day = Math.min(at.Day, days());
      panel.redraw();
    },
  });
  const press = (): void =>
    panel.attempt("Setting…", async () => {
      panel.back();
      await board.setClock(new Date(at.Year, at.Month, at.Day, at.Hour, at.Minute));
    });
  return {
    title: "Date and time",
    rows: () => [
      wheels([
        wheel("Day", 1, days(), String),
        wheel("Month", 0, 11, (month) => MONTHS[month]?.slice(0, 3) ?? ""),
        wheel("Year", ...CLOCK_YEARS, String),
        wheel("Hour", 0, 23, twoDigits),
        wheel("Minute", 0, 59, twoDigits),
      ]),
      gap(),
      buttons([{ label: "Set the clock", tone: "main", press }]),
    ],
  };
}

function openZones(panel: Panel, device: Device): void {
  const zones = Intl.supportedValuesOf("timeZone").filter((zone) => zone.includes("/"));
  const regionOf = (zone: string): string => zone.slice(0, zone.indexOf("/"));
  const placeOf = (zone: string): string => spaced(zone.slice(zone.lastIndexOf("/") + 1));
  const offer = (title: string, actions: readonly Action[], least: number): void =>
    panel.open({ title, rows: ({ width }) => grid(actions, Math.floor(width / least)) });
  const choice = (label: string, zone: string, depth: number): Action => ({
    label,
    tone: zone === process.env.TZ ? "main" : undefined,
    press: () =>
      panel.attempt("Time zone", () => {
        device.setTimeZone(zone);
        panel.back(depth);
      }),
  });
  const offerPlaces = (title: string, some: readonly string[], depth: number): void =>
    offer(
      title,
      some.map((zone) => choice(placeOf(zone), zone, depth)),
      PLACE_WIDTH,
    );
  const openRegion = (region: string): void => {
    const some = zones
      .filter((zone) => regionOf(zone) === region)
      .sort((a, b) => placeOf(a).localeCompare(placeOf(b)));
    const initials = [...new Set(some.map((zone) => placeOf(zone).charAt(0)))].map((label) => ({
      label,
      press: () =>
        offerPlaces(
          region,
          some.filter((zone) => placeOf(zone).startsWith(label)),
          3,
        ),
    }));
    if (some.length > MAX_PLACES) offer("The city's initial", initials, INITIAL_WIDTH);
    else offerPlaces(region, some, 2);
  };
  const regions = [...new Set(zones.map(regionOf))].map((label) => ({
    label,
    press: () => openRegion(label),
  }));
  offer("Time zone", [...regions, choice("UTC", "UTC", 1)], PLACE_WIDTH);
}

export function clockPage(panel: Panel, device: Device, board: Board): Page {
  const { clock } = device.kiosk;
  const read = (): { now: string; server: string | undefined } => {
    const date = clock.date();
    const now = `${date.getDate()} ${MONTHS[date.getMonth()]} ${date.getFullYear()}, ${timeOf(date)}`;
    return { now, server: statusOf(device).device?.timeServer ?? undefined };
  };
  return {
    title: "Clock",
    watched: read,
    rows() {
      const { now, server } = read();
      return [
        link(
          { label: "Date and time", press: () => panel.open(settingPage(panel, clock.date(), board)) },
          now,
        ),
        link({ label: "Time zone", press: () => openZones(panel, device) }, spaced(process.env.TZ ?? "UTC")),
        paragraph(
          server
            ? `The time server ${server} keeps the clock right, and will undo a time that is set here.`
            : "No time server has answered. A board without a clock battery falls behind while it is switched off.",
        ),
      ];
    },
  };
}

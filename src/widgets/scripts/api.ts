/** Everything that a script can reach. docs/theme-script.d.ts publishes the same, and a test holds them together. */
import { parseValue, parseVariableName, type Value } from "../../commands/variables.ts";
import { fixed, type Kind, methodOf } from "./kind.ts";
import { KIOSK_EVENTS, KioskAccess } from "./kiosk-access.ts";
import { OPTIONS, textStyle } from "./options.ts";
import { callback, mistake, number, oneOf, optional, options, type Read, text } from "./readers.ts";
import { Subscription } from "./subscription.ts";
import { Timers } from "./timers.ts";
import { WINDOW_KINDS } from "./window-kinds.ts";

const [ofTimers, ofKiosk, ofSubscription] = [
  methodOf<Timers>(),
  methodOf<KioskAccess>(),
  methodOf<Subscription>(),
];

const variable: Read<string> = (...given) => parseVariableName(text(...given));
const room = options(OPTIONS.Room);
const timer = { action: callback, milliseconds: optional(number) };

/** As `Set` would store it. */
const value: Read<Value> = (given, name, session) => {
  if (typeof given === "string") return parseValue(given);
  if (typeof given === "boolean") return Number(given);
  if (typeof given === "number") return number(given, name, session);
  throw mistake(name, "text or a number", given);
};

/** The prelude makes the timer functions and `console` of these. */
const GLOBALS: Kind<Timers> = {
  matches: (object) => object instanceof Timers,
  properties: {},
  methods: {
    setTimeout: ofTimers(timer, (timers, { action, milliseconds }) =>
      timers.start(action, milliseconds ?? 0, false),
    ),
    setInterval: ofTimers(timer, (timers, { action, milliseconds }) =>
      timers.start(action, milliseconds ?? 0, true),
    ),
    clearTimer: ofTimers({ id: optional(number) }, (timers, { id }) => timers.clear(id)),
    log: ofTimers({ line: String }, (_, { line }, session) => session.log(line)),
  },
};

const KIOSK: Kind<KioskAccess> = {
  matches: (object) => object instanceof KioskAccess,
  properties: fixed("version", "width", "height", "desk", "desks"),
  methods: {
    createWindow: ofKiosk({ options: options(OPTIONS.WindowOptions) }, (kiosk, given) =>
      kiosk.desktop.createWindow(given.options),
    ),
    loadPicture: ofKiosk({ name: text, room }, (kiosk, given) => kiosk.loadPicture(given.name, given.room)),
    measureText: ofKiosk({ text, style: textStyle("size=14"), room }, (kiosk, given) =>
      kiosk.desktop.measureText(given.text, given.style, given.room),
    ),
    get: ofKiosk({ name: variable }, (kiosk, { name }) => kiosk.get(name)),
    set: ofKiosk({ name: variable, value }, (kiosk, given) => kiosk.set(given.name, given.value)),
    watch: ofKiosk({ name: variable, listener: callback }, (kiosk, { name, listener }) =>
      kiosk.watch(name, listener),
    ),
    run: ofKiosk({ command: text }, (kiosk, { command }) => kiosk.run(command)),
    on: ofKiosk({ type: oneOf(KIOSK_EVENTS), listener: callback }, (kiosk, { type, listener }) =>
      kiosk.on(type, listener),
    ),
  },
};

const SUBSCRIPTION: Kind<Subscription> = {
  matches: (object) => object instanceof Subscription,
  counted: "listeners",
  properties: {},
  methods: { dispose: ofSubscription({}, (subscription) => subscription.cancel()) },
};

export const KINDS: Readonly<Record<string, Kind>> = {
  Globals: GLOBALS,
  Kiosk: KIOSK,
  Subscription: SUBSCRIPTION,
  ...WINDOW_KINDS,
};

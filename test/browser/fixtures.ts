import assert from "node:assert/strict";
import { after } from "node:test";
import { eventually, startKiosk } from "../support/service.ts";

export const MARKUP = "<img src=x onerror=alert(1)>";
export const HOSTILE = `${MARKUP}\n\u001b[2J`;
export const ESCAPED = `${MARKUP}\\n\\u001b[2J`;

const skinWith = (body: string) =>
  `<layout font="Inter, size=32" color="white">\n<object name="Home" flow="column" padding="40">\n${body}\n</object></layout>`;
export const SETTINGS = 'name = "shop"\n[[desk]]\nname = "Home"\n';
/** A theme that shows the variable `note`, and logs each value of `say`. */
export const SHOP = {
  "theme.toml": SETTINGS,
  "skins/home.xml": skinWith('<text name="note">Note: {note}</text>'),
  "scripts/say.js": 'kiosk.watch("say", (text) => console.log(text));',
};

/** Its state is as each test leaves it, so a test begins with `goHome`. */
export const harbour = await startKiosk({ after });

/** On a slow machine it may have gone idle, too. */
export async function goHome() {
  for (const line of ["Wake", "GotoDesk Home"]) await harbour.command(line);
}

export const valueIn = async (kiosk, name: string) => (await kiosk.get("/api/variables"))[name];
export const holds = (field, text: string) =>
  eventually(`the field holds ${text}`, async () => (await field.inputValue()) === text);
export const says = (within, text: string | RegExp) => within.getByText(text).first().waitFor();
export const signedIn = (kiosk, token = kiosk.token) => `${kiosk.url}/#token=${token}`;

export async function setAll(kiosk, values: object) {
  assert.ok((await kiosk.request("/api/variables", { method: "POST", body: JSON.stringify(values) })).ok);
}

export async function run(page, line: string) {
  await page.getByRole("combobox", { name: "Command line" }).fill(line);
  await page.keyboard.press("Enter");
}

/** What gives every text that an element has had from now on. One that shows briefly would be missed by a look. */
export async function textsOf(locator) {
  const texts = await locator.evaluateHandle((element) => {
    const seen = [];
    new MutationObserver(() => seen.push(element.textContent)).observe(element, { childList: true });
    return seen;
  });
  return async () => (await texts.jsonValue()).join();
}

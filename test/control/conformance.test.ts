import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { conforms } from "../support/conformance.ts";
import { startKiosk } from "../support/service.ts";
import { httpClient, plugIn, socketClient } from "../support/wires.ts";

test("one kiosk conforms", async (t) => {
  const port = await plugIn(t);
  const kiosk = await startKiosk(t, ["--serial", port.path]);
  await t.test("over a pty", (t) => conforms(t, port.client, kiosk));
  await t.test("over the socket", async (t) =>
    conforms(t, await socketClient(t, join(kiosk.state, "console.sock")), kiosk),
  );
  await t.test("over HTTP", (t) => conforms(t, httpClient(t, kiosk), kiosk));
  assert.deepEqual([await kiosk.stop(), kiosk.output.stderr], [0, ""]);
});

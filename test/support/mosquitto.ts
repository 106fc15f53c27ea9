import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { connectAsync } from "mqtt";
import { folderWith } from "./files.ts";
import { eventually, quayside, startKiosk } from "./service.ts";
import { freePort, Inbox } from "./wires.ts";

/** Debian's broker on loopback. With `users`, nobody else may connect. */
export async function startBroker(t, { users = undefined, acl = undefined, lines = [] } = {}) {
  const [folder, port] = [folderWith({ passwords: "", acl: acl ?? "" }), await freePort()];
  for (const login of Object.entries(users ?? {}))
    execFileSync("mosquitto_passwd", ["-b", join(folder, "passwords"), ...login]);
  const settings = [
    `user ${userInfo().username}`,
    users ? `password_file ${folder}/passwords` : "allow_anonymous true",
    acl ? `acl_file ${folder}/acl` : "",
    `listener ${port} 127.0.0.1`,
    ...lines,
  ];
  writeFileSync(join(folder, "mosquitto.conf"), `${settings.join("\n")}\n`);
  let child: ChildProcess;
  const broker = {
    port,
    url: `mqtt://127.0.0.1:${port}`,
    async start() {
      let log = "";
      child = spawn("/usr/sbin/mosquitto", ["-c", join(folder, "mosquitto.conf")], {
        stdio: ["ignore", "ignore", "pipe"],
      });
      child.stderr.on("data", (chunk) => {
        log += chunk;
      });
      await eventually("Mosquitto runs", () => / running/.test(log) || child.exitCode !== null);
      if (child.exitCode !== null) throw new Error(log);
    },
    /** It forgets all that was retained. */
    async stop() {
      if (child.kill("SIGKILL")) await once(child, "exit");
    },
  };
  t.after(() => broker.stop());
  await broker.start();
  return broker;
}

export async function operatorOf(t, { url }, options = {}) {
  const client = await connectAsync(url, { reconnectPeriod: 0, ...options });
  client.on("error", () => undefined);
  t.after(() => client.end(true));
  return {
    client,
    publish: (topic: string, payload: string, retain = false) =>
      client.publishAsync(topic, payload, { qos: 1, retain }),
    /** For one topic, or for all that start with what comes before a #. */
    async listen(filter: string) {
      const inbox = new Inbox();
      const matches = (topic: string) =>
        filter.endsWith("#") ? topic.startsWith(filter.slice(0, -1)) : topic === filter;
      client.on("message", (topic, payload) => matches(topic) && inbox.put({ topic, text: String(payload) }));
      await client.subscribeAsync(filter);
      return inbox;
    },
  };
}

/** A client for the conformance suite. */
export async function mqttClient(operator, base: string) {
  const replies = await operator.listen(`${base}/reply`);
  const events = new Inbox();
  return {
    events,
    async send(line: string) {
      operator.client.publish(`${base}/command`, line);
      const { device: _, id: __, ...answer } = JSON.parse((await replies.take()).text);
      return answer;
    },
    async subscribe() {
      operator.client.on("message", (topic, payload) => {
        const [kind, name] = topic.slice(base.length + 1).split("/");
        if (kind === "variable") events.put({ name: kind, data: { name, value: String(payload) } });
        if (kind !== "event") return;
        const { device: _, ...data } = JSON.parse(payload);
        events.put({ name, data });
      });
      // What earlier commands caused is out before the reply to a later one.
      for (const line of ["Nop", "Nop"]) await this.send(line);
      await operator.client.subscribeAsync([`${base}/event/+`, `${base}/variable/+`]);
    },
  };
}

/** A kiosk that has joined. */
export async function member(t, url: string, name: string, flags = [], options = {}) {
  const kiosk = await startKiosk(t, ["--mqtt", url, "--name", name, ...flags], options);
  return { ...kiosk, link: async () => (await kiosk.get("/api/status")).fleet };
}

/** `quayside fleet`, with these flags. */
export function fleetOn(flags: string[]) {
  const fleet = (...words: string[]) => quayside(["fleet", ...words, ...flags]);
  const online = (...names: string[]) =>
    eventually(`${names} are online`, () => {
      const devices = JSON.parse(fleet("list", "--json").stdout);
      return (
        devices
          .filter((device) => device.online)
          .map(({ name }) => name)
          .join() === names.join()
      );
    });
  return Object.assign(fleet, { online });
}

// Notices a controller that has gone quiet, and holds each alarm on screen until it is acknowledged.
const QUIET_SECONDS = 5;

let timer = 0;

function expectHeartbeat() {
  clearTimeout(timer);
  timer = setTimeout(() => kiosk.set("link", "quiet"), 1000 * QUIET_SECONDS);
}

const sampleHistory = kiosk.get("history");

kiosk.watch("heartbeat", () => {
  // A real trend must not begin with the sample.
  if (kiosk.get("link") === "waiting" && kiosk.get("history") === sampleHistory) kiosk.set("history", "");
  kiosk.set("link", "online");
  expectHeartbeat();
});
if (kiosk.get("link") === "online") expectHeartbeat();

function followAlarm() {
  const alarm = kiosk.get("alarm") || "";
  // This is kept in a variable, so that reloading the theme does not raise an old alarm again.
  if (alarm !== "" && alarm !== kiosk.get("alarm_before")) {
    kiosk.set("alarm_shown", alarm);
    kiosk.set("unacknowledged", 1);
  }
  kiosk.set("alarm_before", alarm);
}

kiosk.watch("alarm", followAlarm);
followAlarm();

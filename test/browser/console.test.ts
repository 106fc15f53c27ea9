/** The subjects are loaded together, so that they share one Chromium and one kiosk. */
import "./live-screen.ts";
import "./accessibility.ts";
import "./panels.ts";

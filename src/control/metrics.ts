import type { Releasable } from "../base/owner.ts";
import { packageVersion } from "../base/package.ts";
import { readTemperatures } from "../device/temperature.ts";
import type { Controlled } from "./controlled.ts";

/** In seconds: from a label's change, past one frame at 60 and at 30 Hz, to a stall that a visitor sees. */
const FRAME_BUCKETS: readonly number[] = [0.0005, 0.001, 0.002, 0.004, 0.008, 0.0167, 0.0333, 0.1, 0.25, 1];

interface Sample {
  readonly value: number;
  readonly labels?: Readonly<Record<string, string>>;
  readonly suffix?: string;
}

type Family = readonly [
  name: string,
  type: "counter" | "gauge" | "histogram",
  help: string,
  samples: number | readonly Sample[],
];

function lineOf(name: string, { value, labels = {}, suffix = "" }: Sample): string {
  const escaped = (text: string): string =>
    text
      .replace(/["\\]/g, "\\$&")
      .replaceAll("\n", "\\n")
      .replace(/\p{Cc}/gu, " ");
  const pairs = Object.entries(labels).map(([key, text]) => `${key}="${escaped(text)}"`);
  return `${name}${suffix}${pairs.length > 0 ? `{${pairs.join()}}` : ""} ${value}\n`;
}

/** How the kiosk is doing, for Prometheus and for the status. */
export class Metrics implements Releasable {
  private readonly framesWithin: number[] = FRAME_BUCKETS.map(() => 0);
  private frameCount = 0;
  private frameSeconds = 0;
  private slowestFrameSeconds = 0;
  private pixels = 0;
  private readonly subscription: Releasable;

  constructor(
    private readonly kiosk: Controlled & { readonly theme: { name: string; version: string } | undefined },
    private readonly restarts: number,
  ) {
    const { frames } = kiosk;
    this.subscription = frames.drawn.listen(() => this.countFrame());
    if (frames.frames > 0) this.countFrame();
  }

  get health(): object {
    const temperatures = readTemperatures().map(({ celsius }) => celsius);
    return {
      drawing: this.kiosk.frames.healthy,
      residentBytes: process.memoryUsage.rss(),
      celsius: temperatures.length > 0 ? Math.max(...temperatures) : null,
      restarts: this.restarts,
      meanFrameMilliseconds: (1000 * this.frameSeconds) / Math.max(1, this.frameCount),
      slowestFrameMilliseconds: 1000 * this.slowestFrameSeconds,
    };
  }

  /** Prometheus's text format. */
  exposition(): string {
    const blocks = this.families().flatMap(([name, type, help, samples]) => [
      `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n`,
      ...(typeof samples === "number" ? [{ value: samples }] : samples).map((sample) => lineOf(name, sample)),
    ]);
    return blocks.join("");
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private countFrame(): void {
    const { milliseconds, pixels } = this.kiosk.frames.last;
    const seconds = milliseconds / 1000;
    this.frameCount++;
    this.frameSeconds += seconds;
    this.slowestFrameSeconds = Math.max(this.slowestFrameSeconds, seconds);
    this.pixels += pixels;
    for (let index = FRAME_BUCKETS.length - 1; seconds <= (FRAME_BUCKETS[index] ?? -1); index--)
      this.framesWithin[index] = (this.framesWithin[index] ?? 0) + 1;
  }

  private frameSamples(): Sample[] {
    const bucket = (le: string, value = 0): Sample => ({ suffix: "_bucket", labels: { le }, value });
    return [
      ...FRAME_BUCKETS.map((bound, index) => bucket(String(bound), this.framesWithin[index])),
      bucket("+Inf", this.frameCount),
      { suffix: "_sum", value: this.frameSeconds },
      { suffix: "_count", value: this.frameCount },
    ];
  }

  private families(): Family[] {
    const { frames, theme, variables } = this.kiosk;
    const [{ rss, heapUsed }, { user, system }] = [process.memoryUsage(), process.cpuUsage()];
    const labels = {
      version: packageVersion(),
      theme: theme?.name ?? "",
      theme_version: theme?.version ?? "",
    };
    const temperatures = readTemperatures().map(({ celsius: value, ...sensor }) => ({
      value,
      labels: sensor,
    }));
    return [
      ["quayside_info", "gauge", "The versions of Quayside and of the theme.", [{ labels, value: 1 }]],
      ["quayside_healthy", "gauge", "1 while frames can be drawn.", Number(frames.healthy)],
      ["quayside_frames_total", "counter", "Frames drawn.", frames.frames],
      ["quayside_frame_seconds", "histogram", "The time taken to draw a frame.", this.frameSamples()],
      ["quayside_pixels_total", "counter", "Pixels drawn.", this.pixels],
      ["quayside_variables", "gauge", "Variables that have been set.", variables.all.size],
      ["quayside_temperature_celsius", "gauge", "Each thermal zone of the kernel.", temperatures],
      [
        "quayside_restarts_total",
        "counter",
        "Starts of the service with this state folder, less one.",
        this.restarts,
      ],
      ["quayside_uptime_seconds", "gauge", "The time since the service started.", process.uptime()],
      ["quayside_heap_bytes", "gauge", "JavaScript's heap in use.", heapUsed],
      ["process_resident_memory_bytes", "gauge", "Resident memory.", rss],
      ["process_cpu_seconds_total", "counter", "Processor time, user and system.", (user + system) / 1e6],
    ];
  }
}

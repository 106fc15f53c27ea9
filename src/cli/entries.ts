/** What launch.ts can start. They share one script, of which each runs only the modules that it imports. */

export async function command(): Promise<void> {
  await (await import("./quayside.ts")).runCommand();
}

export async function firmware(): Promise<void> {
  await import("./firmware.ts");
}

export async function rehearse(state: string): Promise<void> {
  await (await import("./rehearsal.ts")).rehearse(state);
}

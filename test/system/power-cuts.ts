/** Behind `make power-cuts`: `CUTS [SEED]`. The phases take turns, so a run that is stopped has still covered all. */
import { cardAfterCut, checkCard } from "./support/power-cut.ts";
import { recordUpdates } from "./support/recorded-updates.ts";

const AT_A_TIME = 2;
const [cuts, seed = "1"] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(cuts)) {
  console.error("CUTS must be a whole number, such as 100");
  process.exit(2);
}

const recording = await recordUpdates({ after: (stop) => process.on("exit", stop) });
await recording.machine.powerOff();
const { phases } = recording;
for (const { name, from, to } of phases) console.log(`${name}: ${to - from} writes and flushes`);

let [begun, done, failed] = [0, 0, 0];
async function work() {
  while (begun < Number(cuts)) {
    const number = begun++;
    const phase = phases[number % phases.length];
    const { card, story } = cardAfterCut(recording, phase, `${seed} ${number}`);
    const outcome = await checkCard(recording, phase, card).catch((error) => {
      failed++;
      return `FAILED: ${error.message}`;
    });
    console.log(
      `${++done} of ${cuts}, ${failed} failed. Cut ${number + 1} in "${phase.name}", ${story}: ${outcome}`,
    );
  }
}
await Promise.all(Array.from({ length: AT_A_TIME }, work));
console.log(`${done - failed} of ${done} cards booted to a healthy service with a whole theme and firmware.`);
process.exitCode = failed > 0 ? 1 : 0;

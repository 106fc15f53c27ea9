/** Runs under file_faults.cc: one kind of update, with an error and then a power cut at each of its operations. */
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { isDeepStrictEqual } from "node:util";
import { DiskModel, SURVIVORS } from "./disk-model.ts";
import { folderWith } from "./files.ts";
import { filesIn, plainTheme, startedKiosk, tarOf } from "./updates.ts";

const { FILE_FAULTS_ROOT: STATE, FILE_FAULTS_LOG: LOG } = process.env;
const named = (name: string) => plainTheme(name, "#336699", { "data/prices.csv": `${name},1\n` });
const [OWN, OLDER, OLD, NEW] = ["Own", "Older", "Old", "New"].map(named);
const PRICES = { "data/prices.csv": "tea,3\n" };

function upload(files) {
  const bytes = readFileSync(tarOf(files));
  return ({ kiosk }) =>
    kiosk.updates.install({ name: "new.tar", source: { stream: Readable.from([bytes]) } });
}

const wrapped = Object.fromEntries(Object.entries(NEW).map(([path, text]) => [`New/${path}`, text]));
const { installed, update, after } = {
  install: { installed: [OLDER, OLD], update: upload(wrapped), after: NEW },
  "first install, of content": { installed: [], update: upload(PRICES), after: { ...OWN, ...PRICES } },
  "content update": { installed: [OLD], update: upload(PRICES), after: { ...OLD, ...PRICES } },
  rollback: { installed: [OLDER, OLD], update: ({ run }) => run("Rollback"), after: OLDER },
}[process.argv[2]];
const [before, beforeThat] = [OWN, ...installed].reverse();

const [source, prepared] = [folderWith(OWN), folderWith()];
const first = await startedKiosk(source, prepared);
for (const files of installed) await first.install(files);
first.stop();

function filesShown({ kiosk }) {
  const { root } = kiosk.theme.folder;
  const files = filesIn(root).filter((path) => statSync(join(root, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(root, path), "utf8")]));
}

/** The theme that a start shows must be whole, and so must the one behind it; and nothing else may be left. */
async function checkStart(state: string, allowed, when: string) {
  const kiosk = await startedKiosk(source, state);
  const shown = filesShown(kiosk);
  assert.ok(
    allowed.some((files) => isDeepStrictEqual(files, shown)),
    `${when}: ${JSON.stringify(shown)}`,
  );
  assert.deepEqual(kiosk.logged, [], when);
  const listed = (await kiosk.run("Themes")).filter(({ kind }) => kind === "installed").map(({ id }) => id);
  assert.deepEqual(existsSync(join(state, "themes")) ? kiosk.stored() : [], listed.sort(), when);
  const behind = isDeepStrictEqual(shown, after) ? before : beforeThat;
  if (behind) {
    await kiosk.run("Rollback");
    assert.deepEqual(filesShown(kiosk), behind, when);
  }
  kiosk.stop();
}

async function attempt(failing: number) {
  rmSync(STATE, { recursive: true, force: true });
  cpSync(prepared, STATE, { recursive: true });
  writeFileSync(LOG, "");
  const kiosk = await startedKiosk(source, STATE);
  const disk = new DiskModel(STATE);
  existsSync(`/file-faults/${failing}`);
  const refusal = await update(kiosk).then(
    () => undefined,
    (error) => error,
  );
  const hasFailed = existsSync("/file-faults/stop");
  const expected = refusal ? before : after;
  assert.deepEqual(filesShown(kiosk), expected, `at operation ${failing}: ${refusal}`);
  assert.doesNotMatch(refusal?.message ?? "", /\/bundle\/|undefined/);
  kiosk.stop();
  await checkStart(STATE, [expected], `after an error at operation ${failing}`);
  return { hasFailed, refusal, disk, changes: readFileSync(LOG, "utf8").split("\n").filter(Boolean) };
}

async function checkCut(disk: DiskModel, survivors, allowed, when: string) {
  const state = folderWith();
  disk.cut(state, survivors);
  await checkStart(state, allowed, `after a power cut ${when}, with unsynced names kept: ${survivors}`);
}

const counts = { errors: 0, refusals: 0, cuts: 0 };
for (;;) {
  const { hasFailed, refusal, disk, changes } = await attempt(counts.errors + 1);
  for (const [index, line] of changes.entries()) {
    disk.apply(line);
    // Only the run with no error is cut at every step. Any is cut once it has answered.
    const isLast = index === changes.length - 1;
    if (hasFailed && !isLast) continue;
    for (const survivors of hasFailed ? ["none"] : SURVIVORS) {
      const allowed = isLast ? [refusal ? before : after] : [before, after];
      await checkCut(disk, survivors, allowed, `at ${line} (error ${counts.errors + 1})`);
      counts.cuts++;
    }
  }
  if (!hasFailed) {
    assert.ifError(refusal);
    break;
  }
  counts.errors++;
  if (refusal) counts.refusals++;
}
console.log(JSON.stringify(counts));

import { mkdirSync, readdirSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { INVENTORY_FILE } from "../../src/output/inventory.ts";
import { Stage, stagesIn } from "../../src/output/stage.ts";
import { writeOutput } from "../../src/output/write.ts";
import { folderWith } from "../support/files.ts";
import { filesIn } from "../support/output.ts";

const report = (problem) => assert.unreachable(problem.message);

test("a second run says that it waits, and then builds on what the first wrote", async () => {
  const out = join(folderWith(), "site");
  let note: (text: string) => void;
  const noted = new Promise((resolve) => {
    note = resolve;
  });
  async function* slowly() {
    yield { path: "lib/a.txt", contents: "first" };
    await noted;
    yield { path: "lib/b.txt", contents: "first" };
  }
  await Promise.all([
    writeOutput(out, slowly(), { report }),
    writeOutput(out, [{ path: "lib/a.txt", contents: "second" }], { report, note }),
  ]);
  assert.match(await noted, /Another bzldoc run is writing to .*site/);
  assert.equal(filesIn(out), { "lib/a.txt": "second" });
});

test("a killed run blocks nobody, even if another program has its process id by now", async () => {
  const out = folderWith();
  const stage = join(out, `.bzldoc-stage-${process.ppid}-1`);
  mkdirSync(stage);
  assert.equal(stagesIn(out), { live: [stage], abandoned: [] });
  utimesSync(stage, 1, 1);
  await writeOutput(out, [{ path: "a.txt", contents: "" }], { report, note: assert.unreachable });
  assert.equal(readdirSync(out).sort(), [INVENTORY_FILE, "a.txt"]);
});

test("a run that works for long keeps its turn", () => {
  const stage = new Stage(folderWith());
  const { now } = Date;
  const later = now() + 60_000;
  Date.now = () => later;
  try {
    stage.touch();
  } finally {
    Date.now = now;
  }
  assert.is(Math.round(statSync(stage.root).mtimeMs), later);
});

test.run();

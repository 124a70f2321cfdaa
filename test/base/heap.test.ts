import { spawnSync } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";

const HEAP = new URL("../../src/base/heap.ts", import.meta.url);

/** What a watch reports in a heap of 100 MB, while a program makes so many arrays of 0.4 MB. */
function warningsWhile({ arrays, keeps }) {
  const program = `import { heapWatch } from "${HEAP}";
    const watch = heapWatch(({ hint }) => console.log(hint));
    const kept = [];
    for (let i = 0; i < ${arrays}; i++) {
      kept[${keeps} ? i : 0] = new Array(50_000).fill(i);
      for (let call = 0; call < 16; call++) watch();
    }`;
  const flags = ["--max-old-space-size=100", "--import", "tsx", "--input-type=module"];
  return spawnSync(process.execPath, [...flags, "--eval", program], { encoding: "utf8" });
}

test("a heap that fills up is announced once, before Node aborts", () => {
  const { stdout, status } = warningsWhile({ arrays: 1000, keeps: true });
  assert.is.not(status, 0);
  assert.is(stdout.match(/max-old-space-size=200/g)?.length, 1);
});

test("garbage is no reason for a warning", () => {
  const { stdout, status } = warningsWhile({ arrays: 1000, keeps: false });
  assert.equal([stdout, status], ["", 0]);
});

test.run();

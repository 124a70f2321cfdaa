import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI, median } from "./measure.ts";

const LONGEST_WAIT_MS = 120_000;

/**
 * The seconds from saving `module`, with a new function in it, to having a page that shows the
 * function.
 */
export async function timeServe(
  args: readonly string[],
  root: string,
  module: string,
  runs: number,
): Promise<number> {
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0", ...args], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const file = join(root, module);
  const original = readFileSync(file, "utf8");
  try {
    const { value: line = "" } = await createInterface(server.stdout)
      [Symbol.asyncIterator]()
      .next();
    const address = /http:\S+/.exec(line)?.[0];
    if (!address) throw new Error("bzldoc serve did not start");
    const page = async (): Promise<string> =>
      (await fetch(address + module.replace(/\.bzl$/, ".html"))).text();
    await page();
    const times: number[] = [];
    for (let run = 0; run < runs; run++) {
      const name = `added_in_run_${run}`;
      const start = performance.now();
      writeFileSync(file, `${original}\ndef ${name}():\n    """Is new."""\n`);
      // A browser waits to be told of the build, and then asks once.
      await nextBuild(address, run + 2);
      if (!(await page()).includes(name)) throw new Error(`the page of ${module} was not rebuilt`);
      times.push((performance.now() - start) / 1000);
      await sleep(200);
    }
    return median(times);
  } finally {
    server.kill();
    writeFileSync(file, original);
  }
}

async function nextBuild(address: string, number: number): Promise<void> {
  const { body } = await fetch(`${address}_serve/events`, {
    signal: AbortSignal.timeout(LONGEST_WAIT_MS),
  });
  for await (const chunk of body ?? []) {
    const builds = [
      ...Buffer.from(chunk)
        .toString()
        .matchAll(/"build":"\d+-(\d+)"/g),
    ];
    if (builds.some(([, build]) => Number(build) >= number)) return;
  }
}

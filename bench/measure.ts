/** Times whole processes. */
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

export interface Measured {
  /** The median. */
  readonly seconds: number;
  /** The most that any run held. */
  readonly megabytes: number;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export function seconds(action: () => void): number {
  const start = performance.now();
  action();
  return (performance.now() - start) / 1000;
}

/** Gives what the process wrote to descriptor 3. A failed run would time nothing, so it throws. */
export function node(args: readonly string[]): string {
  const { status, stderr, output } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  // A run in which some file has an error exits with 1, but has still done all its work.
  const isComplete = status === 0 || (status === 1 && /^Wrote /m.test(stderr));
  if (!isComplete) {
    throw new Error(`bzldoc failed with exit code ${status}:\n${stderr.slice(0, 2000)}`);
  }
  return output[3] ?? "";
}

interface Plan {
  /** The `cli.js` of each build to time. */
  readonly builds: readonly string[];
  readonly out: string;
  readonly runs: number;
  /** Watching the memory costs a few milliseconds, so it is optional. */
  readonly memory?: boolean;
}

/**
 * Times `generate` for each build. They take turns, so that a busy moment slows all alike, and the
 * first build goes last, so that its files are what is left in `out`.
 */
export function timeGenerate(args: readonly string[], plan: Plan): Measured[] {
  const { builds, out, runs, memory } = plan;
  const watch = memory ? ["--require", PEAK_MEMORY] : [];
  const samples = builds.map((cli) => ({ cli, times: [] as number[], kilobytes: 0 }));
  for (let run = 0; run < runs; run++) {
    for (const sample of samples.toReversed()) {
      rmSync(out, { recursive: true, force: true });
      const time = seconds(() => {
        const peak = node([...watch, sample.cli, "generate", "--out", out, ...args]);
        sample.kilobytes = Math.max(sample.kilobytes, Number(peak));
      });
      sample.times.push(time);
    }
  }
  return samples.map(({ times, kilobytes }) => ({
    seconds: median(times),
    megabytes: kilobytes / 1024,
  }));
}

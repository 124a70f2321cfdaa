/** Times whole processes. */
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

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
  if (status !== 0)
    throw new Error(`bzldoc failed with exit code ${status}:\n${stderr.slice(0, 2000)}`);
  return output[3] ?? "";
}

/** Each run starts with no output folder. Watching the memory costs a few milliseconds, so it is optional. */
export function timeGenerate(
  args: readonly string[],
  out: string,
  { runs, memory = false }: { runs: number; memory?: boolean },
): { seconds: number; megabytes: number } {
  let megabytes = 0;
  const times = Array.from({ length: runs }, () => {
    rmSync(out, { recursive: true, force: true });
    return seconds(() => {
      const kilobytes = node([
        ...(memory ? ["--require", PEAK_MEMORY] : []),
        CLI,
        "generate",
        "--out",
        out,
        ...args,
      ]);
      megabytes = Math.max(megabytes, Number(kilobytes) / 1024);
    });
  });
  return { seconds: median(times), megabytes };
}

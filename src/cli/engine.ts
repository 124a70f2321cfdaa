import type { Reporter } from "../base/reporter.ts";

/**
 * Optimises only the functions that are four times as busy as V8 asks. Its compiler otherwise takes
 * a quarter of a short run's CPU for code that ends before it pays. Later versions lack the flag,
 * and would print a complaint.
 */
const OPTIMISE_LESS = process.versions.node.startsWith("20.") ? " --interrupt-budget=300000" : "";

/**
 * V8's settings by the number of steps that a run has taken. Changing any costs a small run
 * milliseconds, so each waits until progress shows that it will pay.
 */
const FLAGS_BY_STEP = new Map([
  // Optimised code then arrives while a run of under a second can still use it. And most of what is
  // made, such as syntax trees, lives on, so it is copied less if the space for new objects grows
  // at once.
  [8, `--no-turbo-inlining --semi-space-growth-factor=16${OPTIMISE_LESS}`],
  // The heap otherwise grows to four times what is in use, which for ten thousand modules is over a
  // gigabyte.
  [2000, "--heap-growing-percent=120"],
]);

export function tuningEngine(progress: Reporter["progress"]): Reporter["progress"] {
  let steps = 0;
  return (activity) => {
    const flags = FLAGS_BY_STEP.get(++steps);
    if (flags) setFlags(flags);
    progress(activity);
  };
}

function setFlags(flags: string): void {
  // With other flags, Node no longer trusts the compiled code of its own modules. The writer will
  // need this one.
  process.getBuiltinModule("node:crypto");
  process.getBuiltinModule("node:v8").setFlagsFromString(flags);
}

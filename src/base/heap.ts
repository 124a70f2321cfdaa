/**
 * Measures the engine's heap, so that a run can stop with a message before Node aborts without one.
 *
 * The size of the heap includes garbage. It is cheap to read, and so serves as a first look. What
 * is really in use is known only after a full collection, which may take a second.
 */
import type { Report } from "./problem.ts";

const MEGABYTE = 2 ** 20;
/** The part of the heap's limit that V8 keeps for new objects, and that old ones cannot use. */
const YOUNG_GENERATION = 48 * MEGABYTE;

/** The bytes on the heap, garbage included. */
export function heapUsed(): number {
  return process.getBuiltinModule("node:v8").getHeapStatistics().used_heap_size;
}

let capacity: number | undefined;

/** The bytes that the heap can hold before Node aborts. */
export function heapCapacity(): number {
  capacity ??= requestedCapacity() ?? engineLimit() - YOUNG_GENERATION;
  return capacity;
}

/**
 * The engine's own figure adds the young generation, whose size differs between versions of Node.
 */
function requestedCapacity(): number | undefined {
  const flags = [process.env.NODE_OPTIONS ?? "", ...process.execArgv].join(" ");
  const last = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1);
  const requested = Number(last?.[1]) * MEGABYTE;
  return requested > 0 ? Math.min(requested, engineLimit()) : undefined;
}

function engineLimit(): number {
  return process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
}

let collectGarbage: (() => void) | undefined;

/** The bytes on the heap that are still in use. */
export function heapInUse(): number {
  collectGarbage ??= garbageCollector();
  collectGarbage();
  return heapUsed();
}

/** V8 gives its collector only to contexts that are made while a flag is set. */
function garbageCollector(): () => void {
  if (globalThis.gc) return globalThis.gc;

  const v8 = process.getBuiltinModule("node:v8");
  v8.setFlagsFromString("--expose-gc");
  const collect = process.getBuiltinModule("node:vm").runInNewContext("gc");
  v8.setFlagsFromString("--no-expose-gc");
  return collect;
}

/** The cause and remedy of a run that has filled its heap. */
export function fullHeapMessage(): { message: string; hint: string } {
  const megabytes = Math.round(heapCapacity() / MEGABYTE);
  return {
    message: `this run has nearly filled Node's heap of ${megabytes} MB`,
    hint: `Give it more with NODE_OPTIONS=--max-old-space-size=${megabytes * 2}, or document fewer files.`,
  };
}

const CALLS_BETWEEN_LOOKS = 16;

/**
 * Gives a function to call as work goes on, which warns once if the heap is nearly full. Writing
 * pages cannot give memory back as a refused module does, so Node may abort soon after.
 */
export function heapWatch(report: Report): () => void {
  let callsUntilLook = CALLS_BETWEEN_LOOKS;
  return () => {
    if (--callsUntilLook > 0) return;
    callsUntilLook = CALLS_BETWEEN_LOOKS;
    if (heapUsed() < 0.85 * heapCapacity()) return;

    if (heapInUse() < 0.75 * heapCapacity()) return;
    callsUntilLook = Number.POSITIVE_INFINITY;
    report({ code: "limit", severity: "warning", ...fullHeapMessage() });
  };
}

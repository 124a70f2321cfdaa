/** Decides whether worker threads would pay for a site. A small site loads none of their code. */
import { heapCapacity, heapUsed } from "../../base/heap.ts";
import type { FormatName } from "../../render/formats.ts";
import type { RenderInput } from "../../render/renderer.ts";
import type { RenderPool } from "./pool.ts";
import { LISTERS, type SharedFormat } from "./protocol.ts";

/** A worker must load and warm up its own code, which this many pages repay. */
const PAGES_FOR_EACH_WORKER = 1_000;
/** With more, the main thread cannot write as fast as they render. */
const MOST_WORKERS = 3;
/** Whoever sets the heap's limit lower than this wants a small process. */
const ROOMY_HEAP = 2 ** 30;

export function isSharedFormat(format: FormatName): format is SharedFormat {
  return format in LISTERS;
}

/** Gives undefined if the main thread should render alone. */
export async function openPool(
  formats: readonly FormatName[],
  input: RenderInput,
): Promise<RenderPool | undefined> {
  const pages = input.documentation.modules.length * formats.filter(isSharedFormat).length;
  const wanted = Math.min(Math.floor(pages / PAGES_FOR_EACH_WORKER), MOST_WORKERS);
  // Each page of a versioned site asks about the other versions, which only this thread holds.
  if (wanted === 0 || input.site.versions) return undefined;

  // Every worker needs a copy of the model, and together they stay within the heap's limit.
  const copiesThatFit = Math.floor(heapCapacity() / heapUsed()) - 1;
  const { spareCores } = await import("../../host/threads.ts");
  const size = Math.min(wanted, spareCores(), copiesThatFit);
  if (size < 1 || heapCapacity() < ROOMY_HEAP) return undefined;

  const { RenderPool } = await import("./pool.ts");
  return new RenderPool(input, size);
}

/** `bzldoc show`: looks a name up, and prints its entry. */
import { lookUp } from "../../build/show/index.ts";
import { openStream } from "../../host/streams.ts";
import type { showOptions } from "../../settings/options/show.ts";
import type { Run } from "../command.ts";
import { Layout } from "./layout.ts";
import { symbolEntry } from "./symbol.ts";
import { targetEntry } from "./target.ts";

const DEFAULT_WIDTH = 80;
/** Longer lines of prose are hard to read, however wide the terminal is. */
const WIDEST = 100;

export const run: Run<typeof showOptions> = async (settings, context) => {
  const match = await lookUp(settings, context);
  const layout = layoutOfOutput();
  const lines = match.kind === "symbol" ? symbolEntry(match, layout) : targetEntry(match, layout);
  context.print(lines.join("\n"));
  return undefined;
};

/** A pipe has no width of its own, but `COLUMNS` can give it one. */
function layoutOfOutput(): Layout {
  const { columns, colour } = openStream(1);
  const stated = Number.parseInt(process.env.COLUMNS ?? "", 10);
  const width = columns ?? (stated > 0 ? stated : DEFAULT_WIDTH);
  return new Layout(Math.min(width, WIDEST), colour);
}

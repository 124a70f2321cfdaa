/** Finds what writing would change, and touches nothing. */
import { isUtf8 } from "node:buffer";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { printable } from "../base/format-problem.ts";
import { withoutCarriageReturns } from "./inventory.ts";
import { type Files, type OutputOptions, Plan } from "./plan.ts";

const DIFFS_SHOWN = 20;
const LINES_SHOWN = 60;
const LINE_WIDTH = 300;
/** Bounds the time that one diff takes. */
const LONGEST_EDIT = 2000;

export interface Difference {
  /** Within the output folder. */
  readonly path: string;
  readonly kind: "missing" | "changed" | "obsolete";
  /** bzldoc did not write the file that is there, so updating it takes `--overwrite`. */
  readonly foreign: boolean;
  /** For a reader: a unified diff for the first few, else one line. */
  readonly description: string;
}

export interface Checked {
  readonly differences: readonly Difference[];
  readonly upToDate: number;
}

export async function checkOutput(
  out: string,
  files: Files,
  options: OutputOptions,
): Promise<Checked> {
  const plan = new Plan(out, options);
  const differences: Difference[] = [];
  let upToDate = 0;
  let changed = 0;

  const plainly = (path: string, kind: Difference["kind"]): Difference => {
    return { path, kind, foreign: false, description: printable(`${plan.shown(path)} is ${kind}`) };
  };

  for await (const file of files) {
    const { path } = file;
    options.progress?.(`Checking ${path}`);
    const step = plan.stepFor(file);
    if (step.action === "keep") {
      upToDate++;
    } else if (step.action === "create") {
      differences.push(plainly(path, "missing"));
    } else if (step.action === "replace" || step.action === "foreign") {
      const difference = { ...plainly(path, "changed"), foreign: step.action === "foreign" };
      const diff = changed++ < DIFFS_SHOWN && textDiff(plan.shown(path), step.old, file.contents);
      differences.push(diff ? { ...difference, description: printable(diff) } : difference);
    }
  }

  for (const path of plan.staleFiles()) differences.push(plainly(path, "obsolete"));
  return { differences, upToDate };
}

/** Undefined for what is no text, or too different. */
function textDiff(
  name: string,
  old: Buffer | undefined,
  contents: string | Uint8Array,
): string | undefined {
  if (!old || !isUtf8(old) || typeof contents !== "string") return undefined;
  const before = withoutCarriageReturns(old).toString();
  const patch = createTwoFilesPatch(name, name, before, contents, "on disk", "generated", {
    context: 2,
    maxEditLength: LONGEST_EDIT,
    headerOptions: FILE_HEADERS_ONLY,
  });
  return patch && shortened(patch);
}

function shortened(patch: string): string {
  const lines = patch.trimEnd().split("\n");
  const shown = lines.slice(0, LINES_SHOWN).map((line) => {
    return line.length > LINE_WIDTH ? `${line.slice(0, LINE_WIDTH)}…` : line;
  });
  if (lines.length > shown.length) shown.push(`… ${lines.length - shown.length} more lines`);
  return shown.join("\n");
}

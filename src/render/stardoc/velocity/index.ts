/** The part of Velocity that Stardoc's templates use. evaluate.ts explains how one runs. */
import { ProblemError } from "../../../base/problem.ts";
import type { RenderInput, TemplateSource } from "../../renderer.ts";
import { evaluateVelocity } from "./evaluate.ts";
import { parseVelocity } from "./parse.ts";
import { VelocityError } from "./syntax.ts";

export type VelocityTemplate = (variables: Readonly<Record<string, unknown>>) => string;

/** Both this and the template throw a `ProblemError` that names the line. */
export function compileVelocity(
  { file, text: original }: TemplateSource,
  status: RenderInput["stardoc"]["status"],
): VelocityTemplate {
  const text = original.replaceAll("\r\n", "\n");

  function positioned<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof VelocityError)) throw error;
      const { first_line: line = 1, first_column: column = 0 } = error.place ?? {};
      throw new ProblemError({
        code: "velocity-template",
        severity: "error",
        message: `${error.message}.`,
        position: { file, line, column: column + 1 },
        sourceLine: text.split("\n")[line - 1],
        hint: "docs/migrating-from-stardoc.md lists what a Velocity template can use.",
      });
    }
  }

  const nodes = positioned(() => parseVelocity(text));
  const stamping = new Map([
    ["stable", statusEntries(status?.stable)],
    ["volatile", statusEntries(status?.volatile)],
  ]);
  return (variables) => positioned(() => evaluateVelocity(nodes, { ...variables, stamping }));
}

/** Each line of a workspace status file is a key, a space and a value. */
function statusEntries(text = ""): Map<string, string> {
  const lines = [...text.matchAll(/^(\S+) ?(.*)$/gm)];
  return new Map(lines.map(([, key = "", value = ""]) => [key, value]));
}

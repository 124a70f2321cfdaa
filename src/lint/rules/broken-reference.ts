/** Finds references, links and images that lead nowhere. */
import type { Position } from "../../base/position.ts";
import { checkReferences } from "../../link/index.ts";
import type { Check } from "../rule.ts";

/** How far dropped markup or a block of raw HTML may put a link from its estimated line. */
const MOST_LINES_OFF = 50;

export const check: Check = async ({ documentation, site, readSource }) =>
  (await checkReferences(documentation, site)).flatMap(
    ({ code, message, subject = "", position, hint }) => {
      // A placeholder such as `${link cc_binary}` is for another tool to fill in.
      if (code !== "broken-reference" || /\$\{.*\}/.test(subject)) return [];
      return {
        message,
        hint,
        position: position && refine(position, subject, readSource(position.file)),
      };
    },
  );

/** The linker sees no source, so it counts lines and columns in the dedented Markdown. */
function refine(estimate: Position, target: string, source = ""): Position {
  const lines = source.split("\n");
  for (let distance = 0; distance <= MOST_LINES_OFF; distance++) {
    for (const line of [estimate.line + distance, estimate.line - distance]) {
      const text = lines[line - 1] ?? "";
      const afterEstimate = distance === 0 ? text.indexOf(target, estimate.column - 1) : -1;
      const index = afterEstimate >= 0 ? afterEstimate : text.indexOf(target);
      if (index >= 0) return { ...estimate, line, column: index + 1 };
    }
  }
  return estimate;
}

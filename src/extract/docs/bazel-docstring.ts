/** A function's docstring exactly as Bazel reads it, with the reasons for which Bazel would refuse it. */
import { dedent, indentOf, strip } from "./trim.ts";

export interface BazelDocstring {
  description: string;
  /** By the name as written, with its stars. */
  readonly parameters: Map<string, string>;
  returns: string;
  deprecated: string;
  /** Some version of Bazel extracts this text. The newest do not mind a missing blank line before a heading. */
  readable: boolean;
  /** Lines count from 0. */
  readonly refusals: { readonly line: number; readonly message: string }[];
}

type Refuse = (line: number, message: string) => void;

/** In the order that Bazel demands. */
const SECTIONS = ["Args:", "Returns:", "Deprecated:"];

export function readAsBazel(lines: readonly string[]): BazelDocstring {
  const result: BazelDocstring = {
    description: "",
    parameters: new Map(),
    returns: "",
    deprecated: "",
    readable: true,
    refusals: [],
  };
  const refuse: Refuse = (line, message) => {
    result.readable = false;
    result.refusals.push({ line, message });
  };
  const summary = lines[0] ?? "";
  const description: string[] = [];
  checkDeprecation(summary, 0, refuse);
  if (lines[1]) refuse(1, "the summary must be one line, followed by a blank line");

  let latest = -1;
  let strayed = false;
  for (let at = lines[1] ? 1 : 2; at < lines.length; ) {
    const line = lines[at] ?? "";
    const section = SECTIONS.indexOf(line === "Arguments:" ? "Args:" : line);
    if (section < 0) {
      if (latest >= 0 && !strayed)
        refuse(at, `text must come before the '${SECTIONS[latest]}' section, not after it`);
      strayed = latest >= 0;
      if (line.startsWith("Returns: "))
        refuse(at, "the text of 'Returns:' must begin on the next line");
      checkDeprecation(line, at++, refuse);
      description.push(line);
      continue;
    }
    if (lines[at - 1])
      result.refusals.push({ line: at, message: `'${line}' needs a blank line before it` });
    if (section === latest) refuse(at, `there is more than one '${line}' section`);
    if (section < latest) refuse(at, `'${line}' must come before '${SECTIONS[latest]}'`);
    latest = Math.max(latest, section);

    const end = endOfIndented(lines, at + 1, 0);
    const body = lines.slice(at + 1, end);
    if (!body.some(Boolean)) refuse(at, `the '${line}' section has no indented text`);
    if (section === 0) readArguments(lines, at + 1, end, result.parameters, refuse);
    else result[section === 1 ? "returns" : "deprecated"] = readText(body, at + 1, refuse);
    at = end;
  }
  const body = description.join("\n");
  result.description = body ? `${summary}\n\n${body}` : summary;
  return result;
}

/** The first line from `start` on that has text and is indented by no more than `indent`. */
export function endOfIndented(lines: readonly string[], start: number, indent: number): number {
  let end = start;
  while (end < lines.length && (!lines[end] || indentOf(lines[end] ?? "") > indent)) end++;
  return end;
}

function checkDeprecation(line: string, at: number, refuse: Refuse): void {
  if (/^deprecated:/i.test(line) || line.includes("DEPRECATED")) {
    refuse(at, "a deprecation must be a 'Deprecated:' section, with its text on the next line");
  }
}

function readText(body: readonly string[], start: number, refuse: Refuse): string {
  const shallow = body.findIndex((line) => indentOf(line) === 1);
  if (shallow >= 0)
    refuse(start + shallow, "a section's text must be indented by at least two spaces");
  return strip(body.map((line) => line.slice(2)).join("\n"));
}

function readArguments(
  lines: readonly string[],
  start: number,
  end: number,
  parameters: Map<string, string>,
  refuse: Refuse,
): void {
  let expectedIndent: number | undefined;
  for (let at = start; at < end; at++) {
    const line = lines[at];
    if (!line) continue;
    const indent = indentOf(line);
    expectedIndent ??= indent;
    if (indent !== expectedIndent)
      refuse(at, "the entries of 'Args:' must all have the same indentation");
    const entry = /^([\w*]+)(?: \(.*\))?: (.*)/.exec(line.slice(indent));
    if (!entry) {
      refuse(
        at,
        "an entry of 'Args:' must have the form 'name: text', with further lines indented more",
      );
    }
    const next = endOfIndented(lines, at + 1, indent);
    if (entry)
      parameters.set(
        entry[1] ?? "",
        strip([entry[2], ...dedent(lines.slice(at + 1, next))].join("\n")),
      );
    at = next - 1;
  }
}

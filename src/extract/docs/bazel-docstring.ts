/** A function's docstring exactly as Bazel reads it, with the reasons why Bazel would refuse it. */
import { dedent, endOfIndented, indentOf, strip } from "./trim.ts";

export interface BazelDocstring {
  description: string;
  /** By the name as written, with its stars. */
  readonly parameters: Map<string, string>;
  returns: string;
  deprecated: string;
  /** Some version of Bazel extracts this text. */
  readable: boolean;
  /** Lines count from 0. */
  readonly refusals: { readonly line: number; readonly message: string }[];
}

type Refuse = (line: number, message: string) => void;

/** In the order that Bazel demands. */
const SECTIONS = ["Args:", "Returns:", "Deprecated:"];
const NO_SECTION = -1;
const ARGUMENT = /^([\w*]+)(?: \(.*\))?: (.*)/;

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
  checkDeprecation(summary, 0, refuse);
  if (lines[1]) refuse(1, "the summary must be one line, followed by a blank line");

  const description: string[] = [];
  let latest = NO_SECTION;
  let hasStrayText = false;
  let at = lines[1] ? 1 : 2;
  while (at < lines.length) {
    const line = lines[at] ?? "";
    const section = SECTIONS.indexOf(line === "Arguments:" ? "Args:" : line);

    if (section === NO_SECTION) {
      if (latest !== NO_SECTION && !hasStrayText) {
        refuse(at, `text must come before the '${SECTIONS[latest]}' section, not after it`);
        hasStrayText = true;
      }
      checkDescriptionLine(line, at, refuse);
      description.push(line);
      at++;
      continue;
    }

    // The newest versions of Bazel do not mind this, so the text stays readable.
    if (lines[at - 1]) {
      result.refusals.push({ line: at, message: `'${line}' needs a blank line before it` });
    }
    if (section === latest) refuse(at, `there is more than one '${line}' section`);
    if (section < latest) refuse(at, `'${line}' must come before '${SECTIONS[latest]}'`);
    latest = Math.max(latest, section);
    at = readSection(lines, at, result, refuse);
  }

  const body = description.join("\n");
  result.description = body ? `${summary}\n\n${body}` : summary;
  return result;
}

/** Reads the section whose heading is on line `at` into `result`, and gives the line after it. */
function readSection(
  lines: readonly string[],
  at: number,
  result: BazelDocstring,
  refuse: Refuse,
): number {
  const heading = lines[at];
  const start = at + 1;
  const end = endOfIndented(lines, start, 0);
  const body = lines.slice(start, end);
  if (!body.some(Boolean)) refuse(at, `the '${heading}' section has no indented text`);

  if (heading === "Returns:") result.returns = readText(body, start, refuse);
  else if (heading === "Deprecated:") result.deprecated = readText(body, start, refuse);
  else readArguments(lines, start, end, result.parameters, refuse);
  return end;
}

function checkDescriptionLine(line: string, at: number, refuse: Refuse): void {
  if (line.startsWith("Returns: ")) {
    refuse(at, "the text of 'Returns:' must begin on the next line");
  }
  checkDeprecation(line, at, refuse);
}

function checkDeprecation(line: string, at: number, refuse: Refuse): void {
  if (/^deprecated:/i.test(line) || line.includes("DEPRECATED")) {
    refuse(at, "a deprecation must be a 'Deprecated:' section, with its text on the next line");
  }
}

function readText(body: readonly string[], start: number, refuse: Refuse): string {
  const shallow = body.findIndex((line) => indentOf(line) === 1);
  if (shallow >= 0) {
    refuse(start + shallow, "a section's text must be indented by at least two spaces");
  }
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
  let at = start;
  while (at < end) {
    const line = lines[at];
    if (!line) {
      at++;
      continue;
    }

    const indent = indentOf(line);
    expectedIndent ??= indent;
    if (indent !== expectedIndent) {
      refuse(at, "the entries of 'Args:' must all have the same indentation");
    }

    const next = endOfIndented(lines, at + 1, indent);
    const [, name, firstLine] = ARGUMENT.exec(line.slice(indent)) ?? [];
    if (name) {
      const furtherLines = dedent(lines.slice(at + 1, next));
      parameters.set(name, strip([firstLine, ...furtherLines].join("\n")));
    } else {
      const form = "the form 'name: text', with further lines indented more";
      refuse(at, `an entry of 'Args:' must have ${form}`);
    }
    at = next;
  }
}

/** Changes as people read them: plain text for a terminal, and Markdown for release notes and the changes page. */
import { type Change, code } from "./change.ts";

const SECTIONS = [
  "Breaking",
  "Changed defaults",
  "Deprecated",
  "Added",
  "Changed",
  "Not certain",
] as const;
const UNCERTAIN_NOTE = "One side is not fully known, so these may be no changes at all.";

type Section = (typeof SECTIONS)[number];

function sectionOf({ kind, breaking, uncertain }: Change): Section {
  if (uncertain) return "Not certain";
  if (breaking) return "Breaking";
  if (kind === "default") return "Changed defaults";
  if (kind === "deprecated") return "Deprecated";
  return kind === "added" ? "Added" : "Changed";
}

function sections(
  changes: readonly Change[],
): { title: Section; count: number; modules: Map<string, Change[]> }[] {
  return SECTIONS.flatMap((title) => {
    const members = changes.filter((change) => sectionOf(change) === title);
    const modules = new Map<string, Change[]>();
    for (const { module } of members) modules.set(module, []);
    for (const change of members) modules.get(change.module)?.push(change);
    return members.length ? [{ title, count: members.length, modules }] : [];
  });
}

export function changesAsText(changes: readonly Change[], from: string, to: string): string {
  if (changes.length === 0) return `No API changes from ${from} to ${to}.\n`;
  const lines: string[] = [];
  for (const { title, count, modules } of sections(changes)) {
    lines.push(`${title} (${count})${title === "Not certain" ? `. ${UNCERTAIN_NOTE}` : ""}`);
    for (const [module, entries] of modules) {
      lines.push(`  ${module}`);
      for (const { symbol, description } of entries)
        lines.push(`    ${symbol ? `${symbol}: ` : ""}${description}`);
    }
    lines.push("");
  }
  const breaking = changes.filter((change) => change.breaking).length;
  lines.push(
    `${changes.length} change${changes.length === 1 ? "" : "s"} from ${from} to ${to}, ${breaking} breaking.`,
  );
  // A name from a stranger's repository must not drive the terminal.
  return `${lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n")}\n`;
}

interface MarkdownOptions {
  readonly headingLevel: number;
  /** The address of a module or symbol, where it has one. */
  readonly addressOf?: (module: string, symbol?: string) => string | undefined;
}

export function changesAsMarkdown(
  changes: readonly Change[],
  from: string,
  to: string,
  { headingLevel, addressOf }: MarkdownOptions,
): string {
  const name = (module: string, symbol?: string): string => {
    const address = addressOf?.(module, symbol);
    return address === undefined
      ? code(symbol ?? module)
      : `[${code(symbol ?? module)}](${address})`;
  };
  const hashes = "#".repeat(headingLevel);
  const lines = [`${hashes} Changes from ${plain(from)} to ${plain(to)}`];
  if (changes.length === 0) lines.push("", "The API did not change.");
  for (const { title, modules } of sections(changes)) {
    lines.push("", `${hashes}# ${title}`, "");
    if (title === "Not certain") lines.push(UNCERTAIN_NOTE, "");
    for (const [module, entries] of modules) {
      lines.push(`- ${name(module)}`);
      for (const { symbol, description } of entries) {
        lines.push(`  - ${symbol ? `${name(module, symbol)}: ` : ""}${description}`);
      }
    }
  }
  return `${lines.join("\n")}\n`;
}

/** Text that Markdown could read as markup goes into a code span. */
function plain(text: string): string {
  return /^[\p{L}\p{N}./+-]+$/u.test(text) ? text : code(text);
}

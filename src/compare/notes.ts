/** Writes changes for people: plain text for a terminal, and Markdown for release notes. */
import { count } from "../base/format-problem.ts";
import { type Change, code, type OptionalScope } from "./change.ts";

const TITLES = [
  "Breaking",
  "Changed defaults",
  "Deprecated",
  "Added",
  "Changed",
  "Flags and other targets",
  "Constants",
  "Extra modules",
  "Not certain",
] as const;

type Title = (typeof TITLES)[number];

const SCOPE_TITLES: Readonly<Record<OptionalScope, Title>> = {
  targets: "Flags and other targets",
  constants: "Constants",
  "extra-modules": "Extra modules",
};

const UNCERTAIN_NOTE = "One side is not fully known, so these may be no changes at all.";

/** What a terminal says beside a section's title. */
const TEXT_NOTES: Partial<Record<Title, string>> = {
  "Flags and other targets": "These count only with --check-also targets.",
  Constants: "These count only with --check-also constants.",
  "Extra modules": "These count only with --check-also extra-modules.",
  "Not certain": UNCERTAIN_NOTE,
};

interface Section {
  readonly title: Title;
  readonly size: number;
  readonly byModule: ReadonlyMap<string, readonly Change[]>;
}

function titleFor({ kind, breaking, uncertain, advisory, scope }: Change): Title {
  if (uncertain) return "Not certain";
  if (advisory && scope) return SCOPE_TITLES[scope];
  if (breaking) return "Breaking";
  if (kind === "default") return "Changed defaults";
  if (kind === "deprecated") return "Deprecated";
  return kind === "added" ? "Added" : "Changed";
}

function sectionsOf(changes: readonly Change[]): Section[] {
  return TITLES.flatMap((title) => {
    const members = changes.filter((change) => titleFor(change) === title);
    const byModule = new Map<string, Change[]>();
    for (const { module } of members) byModule.set(module, []);
    for (const change of members) byModule.get(change.module)?.push(change);
    return members.length > 0 ? [{ title, size: members.length, byModule }] : [];
  });
}

export function changesAsText(changes: readonly Change[], from: string, to: string): string {
  if (changes.length === 0) return `No API changes from ${from} to ${to}.\n`;

  const lines: string[] = [];
  for (const { title, size, byModule } of sectionsOf(changes)) {
    const note = TEXT_NOTES[title];
    lines.push(`${title} (${size})${note ? `. ${note}` : ""}`);
    for (const [module, entries] of byModule) {
      lines.push(`  ${module}`, ...entries.map(textLine));
    }
    lines.push("");
  }

  const breaking = changes.filter((change) => change.breaking).length;
  const accepted = changes.filter((change) => change.accepted).length;
  const tally = `${breaking} breaking${accepted > 0 ? `, ${accepted} accepted` : ""}`;
  lines.push(`${count(changes.length, "change")} from ${from} to ${to}, ${tally}.`);
  // A name from a stranger's repository must not drive the terminal.
  return `${lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n")}\n`;
}

function textLine({ symbol, description, accepted }: Change): string {
  const subject = symbol ? `${symbol}: ` : "";
  return `    ${subject}${description}${accepted ? " (accepted)" : ""}`;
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
  const linked = (module: string, symbol?: string): string => {
    const name = code(symbol ?? module);
    const address = addressOf?.(module, symbol);
    return address === undefined ? name : `[${name}](${address})`;
  };

  const hashes = "#".repeat(headingLevel);
  const lines = [`${hashes} Changes from ${plain(from)} to ${plain(to)}`];
  if (changes.length === 0) lines.push("", "The API did not change.");
  for (const { title, byModule } of sectionsOf(changes)) {
    lines.push("", `${hashes}# ${title}`, "");
    if (title === "Not certain") lines.push(UNCERTAIN_NOTE, "");
    for (const [module, entries] of byModule) {
      lines.push(`- ${linked(module)}`);
      for (const { symbol, description } of entries) {
        const subject = symbol ? `${linked(module, symbol)}: ` : "";
        lines.push(`  - ${subject}${description}`);
      }
    }
  }
  return `${lines.join("\n")}\n`;
}

/** Text that Markdown could read as markup goes into a code span. */
function plain(text: string): string {
  return /^[\p{L}\p{N}./+-]+$/u.test(text) ? text : code(text);
}

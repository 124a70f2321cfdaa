/**
 * Tells the modules that users are sent to from the others.
 *
 * A module is main unless something speaks against it, and the strongest evidence decides: first
 * the configuration, then what the maintainers tell users and give to Stardoc, then what the file
 * says of itself, and last its name.
 *
 * Stardoc vouches for symbols more than for files. Many projects give it a file such as
 * `docs/rules.bzl`, which only gathers what users load from `defs.bzl`. So a file with something
 * against it is main for Stardoc's sake only if one of its names is in no other main module.
 */
import type { DocModule } from "../../model/documentation.ts";
import { type Candidate, loadedName } from "./evidence.ts";
import { objectionToFileName, objectionToFolder } from "./names.ts";
import { advisedSymbols, declaresTargets, rivalOf } from "./rivals.ts";

export interface Verdict {
  readonly isMain: boolean;
  /** A sentence for readers. Absent for a main module of which nothing is known. */
  readonly reason?: string;
}

const SAYS_INTERNAL =
  /^(internal|private)\b|\bthis (file|module) is (for internal use|internal|private|not (a |part of the )?public)/i;

const main = (reason?: string): Verdict => ({ isMain: true, reason });
const secondary = (reason: string): Verdict => ({ isMain: false, reason });

export function judge(candidates: readonly Candidate[]): Map<Candidate, Verdict> {
  const verdicts = new Map(candidates.map((each) => [each, firstVerdict(each)]));
  const isMain = (candidate: Candidate): boolean => verdicts.get(candidate)?.isMain ?? false;

  const advised = advisedSymbols(candidates.filter(isMain));
  for (const [candidate, verdict] of verdicts) {
    const isUnproven = verdict.isMain && verdict.reason === undefined;
    const rival = isUnproven ? rivalOf(candidate, advised) : undefined;
    if (rival) verdicts.set(candidate, secondary(`Users load the same names from ${rival.path}.`));
  }

  const offered = new Set(candidates.filter(isMain).flatMap(({ module }) => knownNames(module)));
  for (const candidate of candidates) {
    if (isMain(candidate) || candidate.configured) continue;
    if (publishesMore(candidate, offered)) {
      verdicts.set(candidate, main(stardocReason(candidate)));
    }
  }

  // A ranking in which nothing comes first helps nobody.
  if (!candidates.some(isMain)) {
    for (const candidate of candidates.filter(couldBeMain)) verdicts.set(candidate, main());
  }
  return verdicts;
}

function firstVerdict(candidate: Candidate): Verdict {
  const { module, configured, isNamed, mentions, stardoc } = candidate;
  if (configured === "main") return main("The configuration says so.");
  if (configured === "secondary") return secondary("The maintainers do not send users to it.");
  if (isNamed) return main("It was asked for by name.");
  if (module.symbols.length === 0) return secondary("It has no public symbols.");

  // An example within the repository can load such a file, but no user can.
  if (module.restricted) return secondary("Its visibility() forbids other modules to load it.");
  if (mentions) return main(`${mentions.witness} loads it.`);

  const objection = objectionToUse(candidate) ?? objectionToContents(candidate);
  if (objection) return secondary(objection);
  return main(stardoc && stardocReason(candidate));
}

function objectionToUse({ module, folder, devDependency, stardoc }: Candidate): string | undefined {
  if (devDependency) {
    return `It loads @${devDependency}, a development dependency that users do not have.`;
  }
  // Of a file that Stardoc is given, only the place can tell that users load another one.
  return stardoc && (objectionToFolder(folder) ?? objectionToDocFile(module));
}

function objectionToContents(candidate: Candidate): string | undefined {
  const { module, folder, isGenerated, isTest, stardoc } = candidate;
  if (stardoc) return undefined;
  if (isGenerated) return "Its header says that it is generated.";
  if (module.doc?.deprecated) return "It is deprecated.";
  if (SAYS_INTERNAL.test(module.doc?.markdown ?? "")) return "It describes itself as internal.";
  if (isTest) return "It holds the project's own tests.";
  if (hasOnlyBareConstants(module)) return "It has only constants with no description.";
  return objectionToFolder(folder) ?? objectionToFileName(fileNameOf(module));
}

function objectionToDocFile({ path }: DocModule): string | undefined {
  const isForDocs = /(^|[/._])docs?\.bzl$|(^|\/)stardoc\//.test(path);
  return isForDocs ? "Its name suggests that it only gathers symbols for Stardoc." : undefined;
}

function hasOnlyBareConstants({ symbols }: DocModule): boolean {
  return symbols.every(({ unmarked, doc }) => unmarked && !doc?.markdown);
}

function couldBeMain({ module, configured }: Candidate): boolean {
  return !configured && !module.restricted && module.symbols.length > 0;
}

function stardocReason({ stardoc }: Candidate): string {
  return `${stardoc?.witness} gives it to Stardoc.`;
}

/** Whether Stardoc publishes something of this file that no main module offers. */
function publishesMore({ module, stardoc }: Candidate, offered: ReadonlySet<string>): boolean {
  if (!stardoc) return false;

  // Stardoc shows no constants, so those say nothing of what the maintainers publish.
  const published = module.symbols.filter(({ kind, unmarked, name }) => {
    return kind !== "unknown" && !unmarked && (stardoc.symbols?.has(loadedName(name)) ?? true);
  });
  const more = published.filter(({ name }) => !offered.has(name));

  // The rule behind a public macro would be listed beside it, and a few helpers are not worth that.
  const hasRuleBehindMacro = published.some(
    ({ kind, name }) => kind === "rule" && offered.has(name),
  );
  if (hasRuleBehindMacro)
    return more.some((each) => each.kind !== "function" || declaresTargets(each));
  return more.length > 0;
}

function knownNames({ symbols }: DocModule): string[] {
  return symbols.filter(({ kind }) => kind !== "unknown").map(({ name }) => name);
}

function fileNameOf({ path }: DocModule): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Compares two signatures: which calls that worked before would now fail or do something else. */
import { isAddedByBazel } from "../model/native-rules.ts";
import { compareConstraints } from "./attributes.ts";
import { byName, code, codeList, type Finding, finding, insteadOf, without } from "./change.ts";
import { compareMembers } from "./members.ts";
import { type Argument, type Signature, starParameter } from "./signature.ts";
import { compareTypes } from "./types.ts";

export function compareSignatures(before: Signature, after: Signature): Finding[] {
  const members = compareMembers(before.arguments, after.arguments, {
    added: (argument) => argumentAdded(argument, before, after),
    removed: (argument) => argumentRemoved(argument, after),
    changed: compareArgument,
  });
  return [...members, ...comparePositions(before, after), ...compareStars(before, after)];
}

function nameOf({ noun, name }: Argument): string {
  return `${noun} ${code(name)}`;
}

function argumentAdded(
  argument: Argument,
  before: Signature,
  after: Signature,
): Finding | undefined {
  if (isTakenUnlisted(argument, before)) return undefined;
  const phrase = `${argument.required ? "required " : ""}${nameOf(argument)} added`;
  const uncertain = argument.mayBeAbsent || mayHaveBeenThere(argument, before, after);
  return finding("added", phrase, { breaks: argument.required, uncertain });
}

/** Whether the old release may have had this argument in the part that could not be seen. */
function mayHaveBeenThere(argument: Argument, before: Signature, after: Signature): boolean {
  if (before.guessed) return true;
  if (argument.parameter) {
    // No missing repository can change a `def` line. An optional parameter, though, may only spell
    // out what `**kwargs` passed on already.
    const hidKeywords = before.hasUnlistedKeywords || before.unseen.length > 0;
    return !argument.required && before.forwards && hidKeywords;
  }
  if (before.hasUnlistedKeywords && before.unseen.length === 0) return true;
  // A required attribute that is written beside the same unknown part as before is the author's
  // own addition. If that part is gone, its attributes may just have been written out.
  const unseen = argument.required ? without(before.unseen, after.unseen) : before.unseen;
  return unseen.length > 0;
}

function argumentRemoved(argument: Argument, after: Signature): Finding | undefined {
  if (isTakenUnlisted(argument, after)) return undefined;
  const mayStillBeTaken = after.guessed || after.hasUnlistedKeywords || after.unseen.length > 0;
  return finding("removed", `${nameOf(argument)} removed`, {
    breaks: true,
    uncertain: argument.mayBeAbsent || mayStillBeTaken,
  });
}

/** Whether `other` takes this argument without listing it, or Bazel adds it and not the author. */
function isTakenUnlisted({ name, attribute }: Argument, other: Signature): boolean {
  if (attribute?.implicit) return true;
  if (name === "name" && starParameter(other, "kwargs")) return true;
  const isCommon = attribute?.native === true || isAddedByBazel(name);
  return other.takesCommonAttributes && isCommon;
}

function compareArgument(was: Argument, is: Argument): Finding[] {
  if (was.opaque || is.opaque) return [];
  const what = nameOf(is);
  const uncertain = was.doubted || is.doubted;
  const findings: Finding[] = [];

  if (is.required && !was.required) {
    findings.push(finding("changed", `${what} is now required`, { breaks: true, uncertain }));
  } else if (was.required && !is.required) {
    findings.push(finding("changed", `${what} is now optional`, { uncertain }));
  } else if (defaultChanged(was, is)) {
    const phrase = `${what} defaults to ${insteadOf(is.default ?? "", was.default ?? "")}`;
    const defaultDoubted = was.defaultDoubted || is.defaultDoubted;
    findings.push(finding("default", phrase, { uncertain: defaultDoubted }));
  }

  findings.push(...compareConstraints(was, is));
  findings.push(
    ...compareTypes(`the type of ${what}`, was.parameter?.type, is.parameter?.type, "accepted"),
  );
  if (is.parameter?.kind === "positionalOnly" && was.parameter?.kind !== "positionalOnly") {
    findings.push(finding("changed", `${what} can no longer be passed by name`, { breaks: true }));
  }
  return findings;
}

function defaultChanged(was: Argument, is: Argument): boolean {
  if (was.default === undefined || is.default === undefined) return false;
  if (was.default === is.default) return false;
  if (was.attribute?.type === is.attribute?.type) return true;

  // A wrapper that passes `None` on leaves the attribute at its own default.
  const wrappers = [was, is].filter(({ attribute }) => !attribute || attribute.type === "unknown");
  // With none, the attribute's type changed, which is told instead.
  return wrappers.length > 0 && wrappers.every((argument) => argument.default !== "None");
}

function comparePositions(before: Signature, after: Signature): Finding[] {
  const oldOrder = positionalNames(before);
  const newOrder = positionalNames(after);
  const remaining = byName(after.arguments);
  const displaced = oldOrder.filter(
    (name, index) => remaining.has(name) && newOrder[index] !== name,
  );
  const [first, ...others] = displaced;
  if (first === undefined) return [];

  const verdict = { breaks: true, uncertain: before.guessed || after.guessed };
  const nowByNameOnly = without(displaced, newOrder);
  if (nowByNameOnly.length > 0) {
    const phrase = `${codeList(nowByNameOnly)} can no longer be passed by position`;
    return [finding("changed", phrase, verdict)];
  }
  const places = `from place ${oldOrder.indexOf(first) + 1} to ${newOrder.indexOf(first) + 1}`;
  const more = others.length > 0 ? `, and ${others.length} more moved too` : "";
  const phrase = `positional parameter ${code(first)} moved ${places}${more}`;
  return [finding("changed", phrase, verdict)];
}

function positionalNames({ parameters = [] }: Signature): string[] {
  return parameters
    .filter(({ kind }) => kind === "ordinary" || kind === "positionalOnly")
    .map(({ name }) => name);
}

const STARS = [
  ["varargs", "*"],
  ["kwargs", "**"],
] as const;

function compareStars(before: Signature, after: Signature): Finding[] {
  if (!before.parameters || !after.parameters) return [];
  const uncertain = before.guessed || after.guessed;
  const findings: Finding[] = [];
  for (const [kind, stars] of STARS) {
    const was = starParameter(before, kind);
    const is = starParameter(after, kind);
    if (is && !was) {
      const phrase = `parameter ${code(stars + is.name)} added`;
      findings.push({ ...finding("added", phrase, { uncertain }), member: is.name });
    }
    if (was && !is) {
      const phrase = `parameter ${code(stars + was.name)} removed`;
      findings.push({
        ...finding("removed", phrase, { breaks: true, uncertain }),
        member: was.name,
      });
    }
  }
  return findings;
}

/**
 * Compares what a caller may pass. Rules, macros and functions are all seen as one kind of signature, so a rule that
 * becomes a wrapper macro, or a parameter that moves into `**kwargs`, changes nothing for as long as calls still work.
 */

import type { Attribute, Forwarding, Parameter } from "../model/documentation.ts";
import { isAddedByBazel } from "../model/native-rules.ts";
import { compareConstraints } from "./attributes.ts";
import {
  byName,
  code,
  codeList,
  type Finding,
  finding,
  whereTheyDiffer,
  without,
} from "./change.ts";
import { compareMembers, type Member } from "./members.ts";
import { compareTypes } from "./types.ts";

export interface Signature {
  readonly parameters?: readonly Parameter[];
  readonly attributes?: readonly Attribute[];
  readonly forwards?: Forwarding;
  /** Takes the attributes that Bazel gives to every rule. */
  readonly takesCommonAttributes?: boolean;
  readonly incomplete: boolean;
}

interface Argument extends Member {
  readonly required: boolean;
  readonly default?: string;
  readonly attribute?: Attribute;
  readonly parameter?: Parameter;
}

export function compareSignatures(before: Signature, after: Signature): Finding[] {
  const [old, now] = [argumentsOf(before), argumentsOf(after)];
  const members = compareMembers(old, now, {
    added: (argument) => {
      if (isTakenUnlisted(argument, before)) return undefined;
      const wasHidden =
        hasUnlistedKeywords(before) && (argument.attribute !== undefined || !!before.forwards);
      const phrase = `${argument.required ? "required " : ""}${argument.noun} ${code(argument.name)} added`;
      return finding("added", phrase, {
        breaks: argument.required,
        uncertain: before.incomplete || wasHidden,
      });
    },
    removed: (argument) => {
      if (isTakenUnlisted(argument, after)) return undefined;
      const uncertain = after.incomplete || hasUnlistedKeywords(after);
      return finding("removed", `${argument.noun} ${code(argument.name)} removed`, {
        breaks: true,
        uncertain,
      });
    },
    changed: (was, is) => compareArgument(was, is, before, after),
  });
  return [
    ...members,
    ...comparePositions(before, after, byName(now)),
    ...compareStars(before, after),
  ];
}

function argumentsOf({ parameters = [], attributes = [], forwards }: Signature): Argument[] {
  const common = ({ name, doc, mandatory, default: value }: Attribute | Parameter) => ({
    name,
    doc,
    required: mandatory === true,
    default: value,
  });
  const named = parameters.filter(({ kind }) => kind !== "varargs" && kind !== "kwargs");
  const own = byName(named);
  return [
    ...named.map((parameter) => ({
      ...common(parameter),
      default: parameter.bazelDefault ?? parameter.default,
      noun: "parameter",
      parameter,
    })),
    ...[...attributes, ...(forwards?.attributes ?? [])]
      .filter(({ name }) => !own.has(name))
      .map((attribute) => ({ ...common(attribute), noun: "attribute", attribute })),
  ];
}

function star({ parameters }: Signature, kind: "varargs" | "kwargs"): Parameter | undefined {
  return parameters?.find((parameter) => parameter.kind === kind);
}

function hasUnlistedKeywords(signature: Signature): boolean {
  return (
    star(signature, "kwargs") !== undefined &&
    (!signature.forwards || signature.forwards.uncertain === true)
  );
}

/** Whether `other` takes this argument without listing it, or it is Bazel's business and not the author's. */
function isTakenUnlisted({ name, attribute }: Argument, other: Signature): boolean {
  if (attribute?.implicit) return true;
  if (name === "name" && star(other, "kwargs")) return true;
  const takesCommon = other.takesCommonAttributes || other.forwards?.commonAttributes;
  return takesCommon === true && (attribute?.native === true || isAddedByBazel(name));
}

function compareArgument(
  was: Argument,
  is: Argument,
  before: Signature,
  after: Signature,
): Finding[] {
  const what = `${is.noun} ${code(is.name)}`;
  const uncertain = before.incomplete || after.incomplete;
  const findings: Finding[] = [];
  if (was.attribute?.type === "unknown" || is.attribute?.type === "unknown") return findings;
  if (is.required && !was.required) {
    findings.push(
      finding("changed", `${what} is now required`, { breaks: true, uncertain: before.incomplete }),
    );
  } else if (was.required && !is.required) {
    findings.push(finding("changed", `${what} is now optional`, { uncertain: after.incomplete }));
  } else if (defaultChanged(was, is)) {
    const [old, now] = whereTheyDiffer(was.default ?? "", is.default ?? "");
    findings.push(
      finding("default", `${what} defaults to ${code(now)}, not ${code(old)}`, { uncertain }),
    );
  }
  if (was.attribute && is.attribute)
    findings.push(...compareConstraints(was.attribute, is.attribute, uncertain));
  findings.push(
    ...compareTypes(`the type of ${what}`, was.parameter?.type, is.parameter?.type, "accepted"),
  );
  if (is.parameter?.kind === "positionalOnly" && was.parameter?.kind !== "positionalOnly") {
    findings.push(finding("changed", `${what} can no longer be passed by name`, { breaks: true }));
  }
  return findings;
}

function defaultChanged(was: Argument, is: Argument): boolean {
  if (was.default === undefined || is.default === undefined || was.default === is.default)
    return false;
  if (was.noun === is.noun) return was.attribute?.type === is.attribute?.type;
  // A wrapper that passes `None` on leaves the attribute at its own default.
  return (was.parameter ?? is.parameter)?.default !== "None";
}

function comparePositions(
  before: Signature,
  after: Signature,
  remaining: ReadonlyMap<string, Argument>,
): Finding[] {
  const [old, now] = [positionalNames(before), positionalNames(after)];
  const displaced = old.filter((name, index) => remaining.has(name) && now[index] !== name);
  const [first, ...others] = displaced;
  if (first === undefined) return [];
  const more = others.length > 0 ? `, and ${others.length} more moved too` : "";
  const phrase = displaced.some((name) => !now.includes(name))
    ? `${codeList(without(displaced, now))} can no longer be passed by position`
    : `positional parameter ${code(first)} moved from place ${old.indexOf(first) + 1} to ${now.indexOf(first) + 1}${more}`;
  return [finding("changed", phrase, { breaks: true })];
}

function positionalNames({ parameters = [] }: Signature): string[] {
  return parameters
    .filter(({ kind }) => kind === "ordinary" || kind === "positionalOnly")
    .map(({ name }) => name);
}

function compareStars(before: Signature, after: Signature): Finding[] {
  if (!before.parameters || !after.parameters) return [];
  return (["varargs", "kwargs"] as const).flatMap((kind) => {
    const [was, is] = [star(before, kind), star(after, kind)];
    const what = `parameter ${code(`${kind === "varargs" ? "*" : "**"}${(is ?? was)?.name}`)}`;
    if (is && !was) return [{ ...finding("added", `${what} added`), member: is.name }];
    if (was && !is)
      return [{ ...finding("removed", `${what} removed`, { breaks: true }), member: was.name }];
    return [];
  });
}

/**
 * Reads a few calls out of Starlark text with patterns. That is many times as fast as parsing, and
 * enough to choose the files that are worth a parse.
 */
import { fromBytes } from "../../starlark/index.ts";

/** The string literals among a call's arguments. */
export interface SkimmedCall {
  readonly callee: string;
  /** The variable that takes the result, if there is one. */
  readonly assignedTo: string | undefined;
  readonly positional: readonly string[];
  readonly named: ReadonlyMap<string, string>;
}

const LONG_STRING = /"""[\s\S]*?"""/.source;
const ARGUMENTS = /\(([^()#]*(?:#.*\n[^()#]*)*)\)/.source;
const STRING_ARGUMENT = /#.*|(?:\b(\w+)\s*=\s*)?(?:"([^"\n]*)"|'([^'\n]*)')/g;

/**
 * Makes a function that finds the top-level calls of these callees. It passes over a call whose
 * arguments have parentheses.
 */
export function callSkimmer(...callees: string[]): (text: string) => SkimmedCall[] {
  const call = `^(?:(\\w+) *= *)?(${callees.join("|")}) *${ARGUMENTS}`;
  // Long strings are matched only to step over them, since they often hold whole BUILD files.
  const pattern = new RegExp(`${LONG_STRING}|${call}`, "gm");
  return (text) => {
    const calls: SkimmedCall[] = [];
    for (const [, assignedTo, callee, written = ""] of text.matchAll(pattern)) {
      if (callee) calls.push({ callee, assignedTo, ...stringArguments(written) });
    }
    return calls;
  };
}

function stringArguments(written: string): Pick<SkimmedCall, "positional" | "named"> {
  const positional: string[] = [];
  const named = new Map<string, string>();
  for (const [, keyword, doubleQuoted, singleQuoted] of written.matchAll(STRING_ARGUMENT)) {
    const value = doubleQuoted ?? singleQuoted;
    if (value === undefined) continue;
    if (keyword) named.set(keyword, fromBytes(value));
    else positional.push(fromBytes(value));
  }
  return { positional, named };
}

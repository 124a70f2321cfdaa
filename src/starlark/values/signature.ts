/** Matches a call's arguments to parameters, for functions written in Starlark and built-ins alike. */
import { didYouMean } from "../../base/suggest.ts";
import { Dict } from "./hashed.ts";
import { Tuple } from "./sequences.ts";
import { fail, Thread } from "./thread.ts";
import { UNBOUND, type Value } from "./value.ts";

export type NamedArguments = ReadonlyMap<string, Value>;

export interface SignatureParameter {
  readonly name: string;
  readonly kind: "positionalOnly" | "ordinary" | "keywordOnly" | "varargs" | "kwargs";
  /** Undefined if there is none. */
  readonly default: Value | undefined;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly SignatureParameter[];
}

/** One value for each parameter. `onUnexpected` may accept a keyword that would be an error. */
export function bindArguments(
  signature: Signature,
  positional: readonly Value[],
  named: NamedArguments | undefined,
  onUnexpected?: (keyword: string, signature: Signature) => boolean,
): Value[] {
  const { name, parameters } = signature;
  const bound: (Value | undefined)[] = [];
  let taken = 0;
  let kwargs: Dict | undefined;
  for (let i = 0; i < parameters.length; i++) {
    const { kind } = parameters[i] as SignatureParameter;
    if (kind === "varargs") {
      bound.push(new Tuple(positional.slice(taken)));
      taken = positional.length;
    } else if (kind === "kwargs") {
      kwargs = new Dict();
      bound.push(kwargs);
    } else
      bound.push(
        kind !== "keywordOnly" && taken < positional.length ? positional[taken++] : undefined,
      );
  }
  if (taken < positional.length) {
    fail(
      `${name}() accepts no more than ${taken} positional argument${taken === 1 ? "" : "s"} but got ${positional.length}`,
    );
  }
  named?.forEach((value, keyword) => {
    const index = keywordIndex(parameters, keyword);
    if (index < 0 && kwargs) kwargs.set(keyword, value);
    else if (index < 0) {
      if (!onUnexpected?.(keyword, signature)) unexpectedKeyword(name, parameters, keyword);
    } else if (bound[index] === undefined) bound[index] = value;
    else fail(`${name}() got multiple values for parameter '${keyword}'`);
  });
  for (let i = 0; i < parameters.length; i++) {
    if (bound[i] === undefined) bound[i] = parameters[i]?.default;
    if (bound[i] === undefined)
      fail(`${name}() is missing the required argument '${parameters[i]?.name}'`);
  }
  return bound as Value[];
}

function keywordIndex(parameters: readonly SignatureParameter[], keyword: string): number {
  for (let i = 0; i < parameters.length; i++) {
    const parameter = parameters[i] as SignatureParameter;
    if (parameter.name === keyword) return takesKeyword(parameter) ? i : -1;
  }
  return -1;
}

function takesKeyword({ kind }: SignatureParameter): boolean {
  return kind === "ordinary" || kind === "keywordOnly";
}

function unexpectedKeyword(
  name: string,
  parameters: readonly SignatureParameter[],
  keyword: string,
): never {
  const byPosition = parameters.some(
    (parameter) => parameter.name === keyword && parameter.kind === "positionalOnly",
  );
  const keywords = parameters.filter(takesKeyword).map((parameter) => parameter.name);
  const hint = byPosition ? "Pass it by position." : didYouMean(keyword, keywords);
  return fail(`${name}() got unexpected keyword argument '${keyword}'`, hint);
}

/** Reads a built-in's declaration, such as `replace(old, new, count=-1, /)`. */
export function parseSignature(declaration: string): Signature {
  const open = declaration.indexOf("(");
  const words = declaration
    .slice(open + 1, -1)
    .split(", ")
    .filter(Boolean);
  const slash = words.indexOf("/");
  const star = words.findIndex((word) => /^\*(?!\*)/.test(word));
  const parameters = words.flatMap((word, index): SignatureParameter[] => {
    if (word === "/" || word === "*") return [];
    if (word.startsWith("**")) return [{ name: word.slice(2), kind: "kwargs", default: undefined }];
    if (word.startsWith("*")) return [{ name: word.slice(1), kind: "varargs", default: undefined }];
    const [name = "", text] = word.split("=");
    const kind =
      index < slash ? "positionalOnly" : star >= 0 && index > star ? "keywordOnly" : "ordinary";
    return [{ name, kind, default: text === undefined ? undefined : literal(text) }];
  });
  return { name: declaration.slice(0, open), parameters };
}

function literal(text: string): Value {
  if (text === "unbound") return UNBOUND;
  if (text === "None") return null;
  if (text === "True" || text === "False") return text === "True";
  if (text === "[]" || text === "()") return EMPTY.tuple;
  if (text === "{}") return EMPTY.dict;
  return text.startsWith("'") ? text.slice(1, -1) : Number(text);
}

const maker = new Thread();
const EMPTY = maker.run(() => ({ tuple: new Tuple([]), dict: new Dict() }));
maker.frozen = true;

/** Declared types: a struct's `TYPEDEF` function describes the type, with its fields and perhaps further methods. */
import type {
  Doc,
  Field,
  FunctionSymbol,
  Parameter,
  TypeSymbol,
} from "../../model/documentation.ts";
import { locator, TYPEDEF_SUFFIX } from "./function.ts";
import type { MarkupReader, Member, TakeMember } from "./markup.ts";
import { closingBracket, readNote, splitAtCommas, withRemarks } from "./notes.ts";
import { takeFields } from "./sections.ts";

export interface DeclaredType {
  readonly type: TypeSymbol;
  /** Those that the docstring declares with `function` directives. */
  readonly methods: readonly FunctionSymbol[];
}

/** `defined` has the names of the module's symbols. A member that is declared twice stays in the type's text. */
export function declareType(
  typedef: FunctionSymbol,
  defined: ReadonlySet<string>,
  reader: MarkupReader,
  readField: (field: Field) => Field,
): DeclaredType {
  const name = typedef.name.slice(0, -TYPEDEF_SUFFIX.length);
  const start = typedef.doc?.position;
  const locate = locator(start);
  const { rest, entries } = takeFields((typedef.doc?.markdown ?? "").split("\n"));
  const members: Member[] = [];
  const taken = new Set(entries.map((entry) => entry.name.text));
  const takeMember: TakeMember = (member, read) => {
    if (taken.has(member) || defined.has(`${name}.${member}`)) return false;
    taken.add(member);
    members.push(read());
    return true;
  };
  const { bazelText: _, ...doc } = reader.read(
    { markdown: rest.join("\n").trimEnd(), position: start },
    takeMember,
  );

  const listed = entries.map((entry) => {
    const { type, remarks } = readNote(entry.note);
    const markdown = withRemarks(entry.body.text, remarks);
    return readField({
      name: entry.name.text,
      position: locate(entry.name),
      ...(markdown && { doc: { markdown, position: locate(entry.body) } }),
      ...(type && { type }),
    });
  });
  const fields = members.filter(({ directive }) => directive.name === "field").map(declareField);
  const methods = members.filter(({ directive }) => directive.name === "function");
  return {
    type: {
      kind: "type",
      name,
      ...describedBy(doc),
      position: typedef.position,
      skippedByBazel: true,
      fields: [...listed, ...fields],
    },
    methods: methods.map((member) => declareMethod(name, member)),
  };
}

function declareField({ directive, doc }: Member): Field {
  const type = directive.options.get("type");
  return {
    name: directive.argument,
    position: doc.position,
    ...describedBy(doc),
    ...(type && { type }),
  };
}

/** Reads a signature such as `get(key: str, default = None) -> object`. */
function declareMethod(
  owner: string,
  { name, directive: { argument }, doc }: Member,
): FunctionSymbol {
  const open = argument.indexOf("(");
  const close = open < 0 ? -1 : closingBracket(argument, open);
  const type = /^ *-> *(.*[^.])/.exec(argument.slice(close + 1))?.[1];
  return {
    kind: "function",
    name: `${owner}.${name}`,
    ...describedBy(doc),
    position: doc.position,
    skippedByBazel: true,
    parameters: close < 0 ? [] : declareParameters(splitAtCommas(argument.slice(open + 1, close))),
    ...(type && { returns: { type } }),
  };
}

function declareParameters(texts: readonly string[]): Parameter[] {
  const slash = texts.indexOf("/");
  const star = texts.findIndex((text) => text.startsWith("*"));
  return texts.flatMap((text, at): Parameter[] => {
    const [, stars, name, annotation, value] =
      /^(\*{0,2})(\w+) *(?::([^=]*))?(?:=(.*))?/.exec(text) ?? [];
    if (!name) return [];
    const named =
      at < slash ? "positionalOnly" : star >= 0 && at > star ? "keywordOnly" : "ordinary";
    const kind = stars === "**" ? "kwargs" : stars ? "varargs" : named;
    const presence = value ? { default: value.trim() } : !stars && { mandatory: true };
    return [{ name, kind, ...presence, ...(annotation && { type: annotation.trim() }) }];
  });
}

/** Nothing, for a text that says nothing. */
function describedBy(doc: Doc): { doc?: Doc } {
  const { markdown, position: _, ...notices } = doc;
  return markdown || Object.keys(notices).length > 0 ? { doc } : {};
}

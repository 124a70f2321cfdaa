/**
 * Declared types. A struct's `TYPEDEF` function describes the type, with its fields and perhaps
 * further methods.
 */
import type {
  Doc,
  Field,
  FunctionSymbol,
  Parameter,
  TypeSymbol,
} from "../../model/documentation.ts";
import type { SectionEntry } from "./entries.ts";
import { type Locate, locator, TYPEDEF_SUFFIX } from "./function.ts";
import type { MarkupReader, Member, TakeMember } from "./markup.ts";
import { closingBracket, readNote, splitAtCommas, withRemarks } from "./notes.ts";
import { takeFields } from "./sections.ts";

export interface DeclaredType {
  readonly type: TypeSymbol;
  /** Those that the docstring declares with `function` directives. */
  readonly methods: readonly FunctionSymbol[];
}

/** Such as `key`, `*args` or `default: int = 0`. */
const PARAMETER = /^(\*{0,2})(\w+) *(?::([^=]*))?(?:=(.*))?/;

/** `defined` has the names of the module's symbols. A member declared twice stays in the text. */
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
    { takeMember },
  );

  const listed = entries.map((entry) => readField(fieldOfEntry(entry, locate)));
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

function fieldOfEntry({ name, note, body }: SectionEntry, locate: Locate): Field {
  const { type, remarks } = readNote(note);
  const markdown = withRemarks(body.text, remarks);
  return {
    name: name.text,
    position: locate(name),
    ...(markdown && { doc: { markdown, position: locate(body) } }),
    ...(type && { type }),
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

  const kindOf = (stars: string, at: number): Parameter["kind"] => {
    if (stars) return stars === "**" ? "kwargs" : "varargs";
    if (at < slash) return "positionalOnly";
    return star >= 0 && at > star ? "keywordOnly" : "ordinary";
  };

  return texts.flatMap((text, at): Parameter[] => {
    const [, stars = "", name, annotation, value] = PARAMETER.exec(text) ?? [];
    // A lone `/` or `*` is no parameter.
    if (!name) return [];

    const parameter: Parameter = {
      name,
      kind: kindOf(stars, at),
      ...(value && { default: value.trim() }),
      ...(!value && !stars && { mandatory: true }),
      ...(annotation && { type: annotation.trim() }),
    };
    return [parameter];
  });
}

/** Nothing, for a text that says nothing. */
function describedBy(doc: Doc): { doc?: Doc } {
  const { markdown, position: _, ...notices } = doc;
  return markdown || Object.keys(notices).length > 0 ? { doc } : {};
}

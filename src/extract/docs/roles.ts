/**
 * Converts MyST's roles, such as {obj}`name`, and finds bzldoc's comments. Neither counts within
 * code.
 */
import { codeSpan } from "../../markdown/code.ts";
import type { Doc } from "../../model/documentation.ts";
import { splitCodeSpans } from "./code.ts";

/** What converting a paragraph needs to know, and what it finds. */
export interface InlineContext {
  /** Gains the name in each `<!-- bzldoc: name -->`. */
  readonly switches: Set<string>;
  /** The names of the attributes, parameters or fields of the symbol that the text is about. */
  readonly memberNames?: ReadonlySet<string>;
}

/** Not the placeholder in `${name}`, `%{name}` or `lib{name}`. */
const ROLE_AT_END = /(?<=^|[^\w$%{}\\])\{([a-z][\w:+-]{0,40})\}$/;
const SWITCH = /<!-- *bzldoc: *(hide|builtin) *--> ?/g;

/** These mean a whole symbol, even beside a parameter of the same name. */
const WHOLE_SYMBOL_ROLES = /^(?:rule|func|function|macro|provider|aspect|meth|class)$/;
const OTHER_CODE_ROLES = /^(?:obj|any|attr|arg|param|type|field|data|flag|target)$/;
const LINK_ROLES = /^(?:ref|doc)$/;
const TEXT_ROLES = /^(?:term|abbr|guilabel|dfn)$/;

const SYMBOL_NAME = /^(?:[@/][\w@/:.+~-]*%)?[A-Za-z_][\w.]*$/;
/** Such as `//a:b`, `--@m//a:b` or `--b`. */
const TARGET_NAME = /^(?:--[\w.-]+|(?:--)?(?:@[\w.+~-]*)?\/\/[\w/:.+-]+)$/;
/** What Sphinx takes as a link's destination, and Markdown would take for a file. */
const SPHINX_DESTINATION = /\]\(([a-z][\w-]*|\/[a-z][\w/-]*)\)/g;
/** MyST's link that takes its text from its target. */
const PROJECT_LINK = /<project:#?([\w./-]+?)(?:\.md)?>/g;

export function convertInline(paragraph: string, context: InlineContext): string {
  if (!paragraph.includes("}`") && !paragraph.includes("<!--")) return paragraph;

  const pieces = splitCodeSpans(paragraph);
  for (let at = 0; at < pieces.length; at += 2) {
    const text = takeSwitches(pieces[at] ?? "", context.switches);
    const code = pieces[at + 1];
    const role = code && ROLE_AT_END.exec(text);
    pieces[at] = role ? text.slice(0, role.index) : text;
    if (!role) continue;

    const name = role[1]?.split(":").at(-1) ?? "";
    const converted = convertRole(name, code, context);
    // A type before an attribute's text is an aside, and no part of its first sentence.
    const isAside = name === "type" && at === 0 && role.index === 0 && pieces[2];
    pieces[at + 1] = isAside ? `(${converted})` : converted;
  }
  return pieces.join("");
}

export function hasRole(paragraph: string): boolean {
  const pieces = paragraph.includes("}`") ? splitCodeSpans(paragraph) : [];
  const beforeCode = pieces.slice(0, -1).filter((_, at) => at % 2 === 0);
  return beforeCode.some((text) => ROLE_AT_END.test(text));
}

/** In MyST, `[text](label)` and `[text](/page)` point into a Sphinx site, perhaps an unknown one. */
export function softenLabelLinks(paragraph: string): string {
  const pieces = splitCodeSpans(paragraph).map((piece, at) => {
    if (at % 2 === 1) return piece;
    return piece.replace(SPHINX_DESTINATION, "](bzl:?$1)").replace(PROJECT_LINK, "[$1](bzl:?$1)");
  });
  return pieces.join("");
}

export function asksToHide({ markdown }: Doc): boolean {
  const switches = new Set<string>();
  convertInline(markdown, { switches });
  return switches.has("hide");
}

function takeSwitches(text: string, switches: Set<string>): string {
  return text.replace(SWITCH, (_, name: string) => {
    switches.add(name);
    return "";
  });
}

/** The `?` of `bzl:?name` says that it may be unknown, as Sphinx also searches other projects. */
function convertRole(role: string, code: string, { memberNames }: InlineContext): string {
  const { title, target } = readRole(code);
  if (TEXT_ROLES.test(role)) return title;
  if (LINK_ROLES.test(role)) {
    const canLink = /^[\w./-]+$/.test(target) && !/[[\]]/.test(title);
    return canLink ? `[${title}](bzl:?${target})` : title;
  }

  // A role may show a call or a value: `name()`, `name=value`.
  const name = target.split(/[(=]/, 1)[0] ?? "";
  const namesCode = WHOLE_SYMBOL_ROLES.test(role) || OTHER_CODE_ROLES.test(role);
  if (!namesCode || !(SYMBOL_NAME.test(name) || TARGET_NAME.test(name))) return codeSpan(title);

  const meansWholeSymbol = WHOLE_SYMBOL_ROLES.test(role) || target[name.length] === "(";
  const destination = meansWholeSymbol && memberNames?.has(name) ? `${name}()` : name;
  return `[${codeSpan(title)}](bzl:?${destination})`;
}

/** A role holds `target`, `title <target>`, or `~a.target`, which shows only the last name. */
function readRole(code: string): { title: string; target: string } {
  const marks = code.search(/[^`]/);
  const content = code.slice(marks, -marks).replace(/\s+/g, " ").trim();
  const withoutPrefix = (name: string): string => name.replace(/^(?:~|\.(?![./]))/, "");

  const bracket = content.endsWith(">") ? content.lastIndexOf(" <") : -1;
  if (bracket >= 0) {
    const target = withoutPrefix(content.slice(bracket + 2, -1));
    return { title: content.slice(0, bracket), target };
  }

  const target = withoutPrefix(content);
  const lastName = target.split(/[.%]/).at(-1) ?? target;
  return { title: content.startsWith("~") ? lastName : content, target };
}

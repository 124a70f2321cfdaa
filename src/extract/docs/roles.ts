/** Converts MyST's roles, such as {obj}`name`, and finds bzldoc's comments. Neither counts within code. */

import { codeSpan } from "../../markdown/code.ts";
import type { Doc } from "../../model/documentation.ts";
import { splitCodeSpans } from "./code.ts";

const ROLE_AT_END = /(?<=^|[^\w$%{}\\])\{([a-z][\w:+-]{0,40})\}$/;
const SWITCH = /<!-- *bzldoc: *(hide|builtin) *--> ?/g;

const SYMBOL_ROLES =
  /^(?:obj|any|attr|arg|param|rule|type|func|function|macro|provider|field|aspect|meth|class|data)$/;
const TEXT_ROLES = /^(?:ref|doc|term|abbr|guilabel|dfn)$/;
const SYMBOL_NAME = /^(?:[@/][\w@/:.+~-]*%)?[A-Za-z_][\w.]*$/;

/** Adds the name in each `<!-- bzldoc: name -->` to `switches`. */
export function convertInline(paragraph: string, switches: Set<string>): string {
  if (!paragraph.includes("}`") && !paragraph.includes("<!--")) return paragraph;
  const pieces = splitCodeSpans(paragraph);
  for (let at = 0; at < pieces.length; at += 2) {
    const text = (pieces[at] ?? "").replace(SWITCH, (_, name: string) => {
      switches.add(name);
      return "";
    });
    const code = pieces[at + 1];
    const role = code && ROLE_AT_END.exec(text);
    pieces[at] = role ? text.slice(0, role.index) : text;
    if (!role) continue;
    const name = role[1]?.split(":").at(-1) ?? "";
    const converted = convertRole(name, code);
    // A type before an attribute's text is an aside, and no part of its first sentence.
    pieces[at + 1] =
      name === "type" && at === 0 && role.index === 0 && pieces[2] ? `(${converted})` : converted;
  }
  return pieces.join("");
}

/** In MyST, `[text](some-label)` and `[text](/page)` point into the Sphinx site, which may rightly be unknown here. */
export function softenLabelLinks(paragraph: string): string {
  const soften = (text: string): string =>
    text.replace(/\]\(([a-z][\w-]*|\/[a-z][\w/-]*)\)/g, "](bzl:?$1)");
  return splitCodeSpans(paragraph)
    .map((piece, at) => (at % 2 === 0 ? soften(piece) : piece))
    .join("");
}

function convertRole(role: string, code: string): string {
  const marks = code.search(/[^`]/);
  const content = code.slice(marks, -marks).replace(/\s+/g, " ").trim();
  const split = content.endsWith(">") ? content.lastIndexOf(" <") : -1;
  const target = (split < 0 ? content : content.slice(split + 2, -1)).replace(/^[~.]/, "");
  const shortened = content.startsWith("~") ? target.split(/[.%]/).at(-1) : undefined;
  const title = split < 0 ? (shortened ?? content) : content.slice(0, split);
  if (TEXT_ROLES.test(role)) return title;
  // A role may show a call or an attribute's value: `name()`, `name=value`.
  const name = target.split(/[(=]/, 1)[0] ?? "";
  // The `?` marks a reference that may rightly be unknown here, since Sphinx also searches other projects.
  return SYMBOL_ROLES.test(role) && SYMBOL_NAME.test(name)
    ? `[${codeSpan(title)}](bzl:?${name})`
    : codeSpan(title);
}

export function asksToHide({ markdown }: Doc): boolean {
  const switches = new Set<string>();
  convertInline(markdown, switches);
  return switches.has("hide");
}

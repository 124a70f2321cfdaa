/** Converts one text to the model's Markdown, and takes its notices out. */

import type { Position } from "../../base/position.ts";
import type { Report } from "../../base/problem.ts";
import { codeSpan } from "../../markdown/code.ts";
import type { Doc } from "../../model/documentation.ts";
import { codeBlock, fencedLines } from "./code.ts";
import { type Block, type Directive, isCodeDirective, parseDirectives } from "./directives.ts";
import { findInclude } from "./includes.ts";
import { addNotice, type NoticeKind, type Notices, noticeAsText, readNotice } from "./notices.ts";
import { convertInline, softenLabelLinks } from "./roles.ts";
import { alert, convertTitledSections } from "./titled.ts";
import { joinTrimmed } from "./trim.ts";

export interface MarkupContext {
  /** The text of a file, by its path within the workspace. */
  readonly readInclude: (path: string) => string | undefined;
  readonly report: Report;
}

/** A `field` or `function` directive of a type. */
export interface Member {
  readonly name: string;
  readonly directive: Directive;
  readonly doc: Doc;
}

/** Takes a member out of its type's text, or refuses it with false. */
export type TakeMember = (name: string, read: () => Member) => boolean;

/** Most texts have no markup, and this spares them all further work. */
const MAY_HAVE_MARKUP =
  /\}`|:::|``` *\{|<!--|^(?::[a-z]|[A-Z][A-Za-z ]{0,40}:$|(?:\*\*)?(?:deprecated|removed|added|changed|experimental))/im;
const EXPERIMENTAL = /^(?:> )?(?:\*\*)?experimental(?: api)?(?:\*\*)?[:.]/im;
const FIELD_LIST_ITEM = /^:([a-z][\w -]{0,60}): /gm;
/** For one text, which also ends a file that includes itself. */
const MAX_INCLUDES = 32;

const ALERTS = new Map([
  ["note", "note"],
  ["admonition", "note"],
  ["seealso", "note"],
  ["info", "note"],
  ["todo", "note"],
  ["tip", "tip"],
  ["hint", "tip"],
  ["important", "important"],
  ["attention", "important"],
  ["warning", "warning"],
  ["caution", "caution"],
  ["danger", "caution"],
  ["error", "caution"],
]);

const NOTICES = new Map<string, NoticeKind>([
  ["versionadded", "added"],
  ["versionchanged", "changed"],
  ["versionremoved", "removed"],
  ["deprecated", "deprecated"],
]);

/** Where blocks come from, and what becomes of the notices and members among them. */
interface Scope {
  readonly file: string;
  readonly locate: (line: number) => Position | undefined;
  /** Absent within an alert, where a notice stays in place. */
  readonly notices?: Notices;
  readonly takeMember?: TakeMember;
  readonly switches: Set<string>;
  /** The text was written for Sphinx. */
  readonly isMyst: boolean;
}

export class MarkupReader {
  /** Whether a text has said `<!-- bzldoc: builtin -->`. */
  builtin = false;
  private includesLeft = 0;

  constructor(
    private readonly modulePath: string,
    private readonly context: MarkupContext,
  ) {}

  /** `takeMember` is given for a text that describes a type. */
  read(doc: Doc, takeMember?: TakeMember): Doc {
    if (!MAY_HAVE_MARKUP.test(doc.markdown)) return doc;
    const start = doc.position;
    this.includesLeft = MAX_INCLUDES;
    const blocks = parseDirectives(doc.markdown.split("\n"));
    const locate = (line: number): Position | undefined =>
      start && { ...start, line: start.line + line };
    const isMyst = blocks.some(
      (block) => typeof block !== "string" || /\{(?:obj|type|any)\}`/.test(block),
    );
    const file = start?.file ?? this.modulePath;
    return withText(doc, this.readBlocks(blocks, { file, locate, takeMember, isMyst }));
  }

  private readBlocks(blocks: readonly Block[], place: Omit<Scope, "switches">): Doc {
    const notices: Notices = {};
    const switches = new Set<string>();
    const markdown = this.convert(blocks, { ...place, notices, switches }).trimEnd();
    if (EXPERIMENTAL.test(markdown)) notices.experimental = true;
    this.builtin ||= switches.has("builtin");
    return { markdown, ...notices, ...(switches.has("hide") && { hidden: true }) };
  }

  private convert(blocks: readonly Block[], scope: Scope): string {
    const parts: string[] = [];
    let lines: string[] = [];
    for (const block of blocks) {
      if (typeof block === "string") {
        lines.push(block);
        continue;
      }
      parts.push(convertProse(lines, scope));
      // Four spaces would make code of it. Fewer keep it in the list item above.
      parts.push(
        this.convertDirective(block, scope).replace(
          /^(?=.)/gm,
          " ".repeat(Math.min(block.indent, 3)),
        ),
      );
      lines = [];
    }
    parts.push(convertProse(lines, scope));
    return parts.filter(Boolean).join("\n\n");
  }

  private convertDirective(directive: Directive, scope: Scope): string {
    const { name, argument, options, children } = directive;
    const content = (first = ""): string =>
      this.convert(first ? [first, ...children] : children, {
        ...scope,
        notices: undefined,
        takeMember: undefined,
      });
    const title = (text: string): string => text && `**${convertInline(text, scope.switches)}**`;

    const alertKind = ALERTS.get(name);
    if (alertKind) {
      const heading = name === "seealso" ? "See also" : name === "admonition" ? argument : "";
      return alert(
        alertKind,
        paragraphs(title(heading), content(name === "admonition" ? "" : argument)),
      ).join("\n");
    }
    const noticeKind = NOTICES.get(name);
    if (noticeKind) {
      const version = argument.split(" ", 1)[0] ?? "";
      const text = content(argument.slice(version.length).trim());
      const taken = scope.notices && addNotice(scope.notices, noticeKind, version, text);
      return taken ? "" : noticeAsText(noticeKind, version, text);
    }
    if (isCodeDirective(name)) {
      const lines = children.filter((child) => typeof child === "string");
      return fence(lines, argument);
    }
    switch (name) {
      case "include":
      case "literalinclude":
        return paragraphs(this.include(directive, scope), content());
      case "field":
      case "function": {
        if (this.offerMember(directive, scope)) return "";
        const type = options.get("type");
        return paragraphs(
          argument && `**${codeSpan(argument)}**${type ? ` (${codeSpan(type)})` : ""}`,
          content(),
        );
      }
      default:
        return paragraphs(title(argument), content());
    }
  }

  private offerMember(directive: Directive, scope: Scope): boolean {
    const name = /^[A-Za-z_]\w*(?=$| ?\()/.exec(directive.argument)?.[0];
    if (!name || !scope.takeMember) return false;
    return scope.takeMember(name, () => {
      const position = scope.locate(directive.line);
      const doc = this.readBlocks(directive.children, { ...scope, takeMember: undefined });
      return { name, directive, doc: { ...doc, ...(position && { position }) } };
    });
  }

  private include(directive: Directive, scope: Scope): string {
    const position = scope.locate(directive.line);
    const standIn = `See ${codeSpan(directive.argument)}.`;
    // Another repository's includes are not in this workspace, and not for its authors to mend.
    if (position?.repository) return standIn;
    const exhausted = this.includesLeft-- <= 0;
    const found = exhausted
      ? undefined
      : findInclude(directive, scope.file, this.context.readInclude);
    if (!found) {
      this.context.report({
        code: "broken-include",
        severity: "warning",
        message: `cannot include '${directive.argument}': ${exhausted ? `more than ${MAX_INCLUDES} includes in one text` : "no such readable file in the workspace"}`,
        position,
        hint: exhausted
          ? "Check that no file includes itself."
          : "Give a path relative to this file or, after a '/', to the docs folder. Hidden files cannot be included.",
      });
      return standIn;
    }
    if (directive.name === "literalinclude" || directive.options.has("literal")) {
      return fence(found.lines, directive.options.get("language"));
    }
    return this.convert(parseDirectives(found.lines), {
      ...scope,
      file: found.path,
      locate: () => position,
    });
  }
}

/** Gives `doc` another text, and remembers the one that Bazel extracts. */
export function withText(doc: Doc, changes: Doc): Doc {
  const { bazelText = doc.markdown, ...rest } = doc;
  return { ...rest, ...changes, ...(bazelText !== changes.markdown && { bazelText }) };
}

function fence(lines: readonly string[], language = ""): string {
  return codeBlock(joinTrimmed(lines).split("\n"), language.replaceAll("`", "")).join("\n");
}

function paragraphs(...texts: string[]): string {
  return texts.filter(Boolean).join("\n\n");
}

/** Converts the text between directives, one paragraph at a time. */
function convertProse(source: readonly string[], { notices, switches, isMyst }: Scope): string {
  const lines = convertTitledSections(source);
  const fenced = fencedLines(lines);
  const result: string[] = [];
  for (let at = 0; at < lines.length; ) {
    if (fenced[at] || !lines[at]) {
      if (fenced[at] || result.at(-1)) result.push(lines[at] ?? "");
      at++;
      continue;
    }
    const start = at;
    while (lines[at] && !fenced[at]) at++;
    const written = lines.slice(start, at).join("\n");
    const text = isMyst ? softenLabelLinks(written) : written;
    const paragraph = convertInline(text.replace(FIELD_LIST_ITEM, "- **$1**: "), switches);
    const notice = notices && readNotice(paragraph);
    if (!notice || !addNotice(notices, notice.kind, notice.version, notice.text))
      result.push(paragraph);
  }
  return joinTrimmed(result);
}

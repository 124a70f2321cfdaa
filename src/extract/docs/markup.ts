/** Converts one text to the model's Markdown, and takes its notices out. */
import { extended } from "../../base/objects.ts";
import type { Position } from "../../base/position.ts";
import type { Report } from "../../base/problem.ts";
import { codeSpan } from "../../markdown/code.ts";
import type { Doc } from "../../model/documentation.ts";
import { codeBlock } from "./code.ts";
import { type Block, type Directive, isCodeDirective, parseDirectives } from "./directives.ts";
import { findInclude } from "./includes.ts";
import { mayHaveStrayIndentation, mendIndentation } from "./indentation.ts";
import { addNotice, type NoticeKind, type Notices, noticeAsText } from "./notices.ts";
import { convertProse, type ProseContext } from "./prose.ts";
import { convertInline } from "./roles.ts";
import { convertForSphinx, entryHeading } from "./sphinx.ts";
import { alert } from "./titled.ts";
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

/** What a text is about. */
export interface Subject {
  /** The names of its symbol's attributes, parameters or fields. */
  readonly memberNames?: ReadonlySet<string>;
  /** Given for a text that describes a type. */
  readonly takeMember?: TakeMember;
}

/** Where blocks come from, and what becomes of the notices and members among them. */
interface Scope extends ProseContext, Subject {
  readonly file: string;
  readonly locate: (line: number) => Position | undefined;
}

/** Most texts have no markup, and this spares them all further work. */
const MAY_HAVE_MARKUP =
  /\}`|:::|``` *\{|<!--|^(?::[a-z]|\{#|[A-Z][A-Za-z ]{0,40}:$|(?:\*\*)?(?:deprecated|removed|added|changed|experimental))/im;
const SURE_ROLE = /\{(?:obj|type|any)\}`/;
/** For one text, which also ends a file that includes itself. */
const MAX_INCLUDES = 32;
/** One more space would make code of a directive. Fewer keep it in the list item above. */
const DEEPEST_INDENT = 3;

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

export class MarkupReader {
  /** Whether a text has said `<!-- bzldoc: builtin -->`. */
  builtin = false;
  private includesLeft = 0;

  /** `path` is the module's or the guide's. */
  constructor(
    private readonly path: string,
    private readonly context: MarkupContext,
  ) {}

  read(doc: Doc, subject: Subject = {}): Doc {
    if (!needsConversion(doc.markdown)) return doc;

    const blocks = parseDirectives(doc.markdown.split("\n"));
    const isMyst = blocks.some((block) => typeof block !== "string" || SURE_ROLE.test(block));
    const start = doc.position;
    const locate = (line: number): Position | undefined => {
      return start && { ...start, line: start.line + line };
    };

    this.includesLeft = MAX_INCLUDES;
    const file = start?.file ?? this.path;
    return withText(doc, this.readBlocks(blocks, { file, locate, isMyst, ...subject }));
  }

  /** A guide has no badges, so its notices stay in its text. */
  readGuide(blocks: readonly Block[]): string {
    this.includesLeft = MAX_INCLUDES;
    return this.convert(blocks, { ...this.placeInGuide(), switches: new Set(), isGuide: true });
  }

  /** The text within one of a guide's directives, with its notices taken out. */
  readDirective({ children }: Directive): Doc {
    this.includesLeft = MAX_INCLUDES;
    return this.readBlocks(children, this.placeInGuide());
  }

  private placeInGuide(): Omit<Scope, "switches"> {
    const file = this.path;
    return { file, locate: (line) => ({ file, line: line + 1, column: 1 }), isMyst: true };
  }

  private readBlocks(blocks: readonly Block[], place: Omit<Scope, "switches">): Doc {
    const notices: Notices = {};
    const switches = new Set<string>();
    const markdown = this.convert(blocks, extended(place, { notices, switches })).trimEnd();

    if (switches.has("experimental")) notices.experimental = true;
    if (switches.has("builtin")) this.builtin = true;
    return { markdown, ...notices, ...(switches.has("hide") && { hidden: true }) };
  }

  private convert(blocks: readonly Block[], scope: Scope): string {
    const parts: string[] = [];
    let prose: string[] = [];
    for (const block of blocks) {
      if (typeof block === "string") {
        prose.push(block);
        continue;
      }

      parts.push(convertProse(prose, scope));
      prose = [];
      const indent = " ".repeat(Math.min(block.indent, DEEPEST_INDENT));
      parts.push(this.convertDirective(block, scope).replace(/^(?=.)/gm, indent));
    }
    parts.push(convertProse(prose, scope));
    return paragraphs(parts);
  }

  private convertDirective(directive: Directive, scope: Scope): string {
    const { name, argument, children } = directive;

    const alertKind = ALERTS.get(name);
    if (alertKind) return alert(alertKind, this.alertText(directive, scope)).join("\n");

    const noticeKind = NOTICES.get(name);
    if (noticeKind) return this.convertNotice(noticeKind, directive, scope);

    if (isCodeDirective(name)) {
      const lines = children.filter((child) => typeof child === "string");
      return fence(lines, argument);
    }
    if (name === "include" || name === "literalinclude") {
      return paragraphs([this.include(directive, scope), this.content(directive, scope)]);
    }
    if (name === "field" || name === "function") return this.convertMember(directive, scope);

    const forSphinx = convertForSphinx(directive);
    if (forSphinx !== undefined) return forSphinx;

    const heading = scope.isGuide ? entryHeading(directive) : undefined;
    return paragraphs([heading ?? boldTitle(argument, scope), this.content(directive, scope)]);
  }

  /** The directive's own text, after `firstLine`. The notices and members in it stay there. */
  private content({ children }: Directive, scope: Scope, firstLine = ""): string {
    const blocks = firstLine ? [firstLine, ...children] : children;
    return this.convert(blocks, { ...scope, notices: undefined, takeMember: undefined });
  }

  /** Only for `admonition` is the argument a title. For the others it begins the text. */
  private alertText(directive: Directive, scope: Scope): string {
    const { name, argument } = directive;
    if (name === "admonition") {
      return paragraphs([boldTitle(argument, scope), this.content(directive, scope)]);
    }
    const title = name === "seealso" ? "**See also**" : "";
    return paragraphs([title, this.content(directive, scope, argument)]);
  }

  private convertNotice(kind: NoticeKind, directive: Directive, scope: Scope): string {
    const version = directive.argument.split(" ", 1)[0] ?? "";
    const text = this.content(directive, scope, directive.argument.slice(version.length).trim());
    const isTaken = scope.notices && addNotice(scope.notices, kind, version, text);
    return isTaken ? "" : noticeAsText(kind, version, text);
  }

  private convertMember(directive: Directive, scope: Scope): string {
    if (this.offerMember(directive, scope)) return "";

    const { argument, options } = directive;
    const type = options.get("type");
    const aside = type ? ` (${codeSpan(type)})` : "";
    const title = argument && `**${codeSpan(argument)}**${aside}`;
    return paragraphs([title, this.content(directive, scope)]);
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
    const mention = `See ${codeSpan(directive.argument)}.`;
    // Another repository's includes are not in this workspace, and not for its authors to mend.
    if (position?.repository) return mention;

    const fail = (cause: string, hint: string): string => {
      const message = `cannot include '${directive.argument}': ${cause}`;
      this.context.report({ code: "broken-include", severity: "warning", message, position, hint });
      return mention;
    };

    if (this.includesLeft <= 0) {
      const cause = `more than ${MAX_INCLUDES} includes in one text`;
      return fail(cause, "Check that no file includes itself.");
    }
    this.includesLeft--;

    const found = findInclude(directive, scope.file, this.context.readInclude);
    if (!found) {
      const hint =
        "Give a path relative to this file or, after a '/', to the docs folder. Hidden files cannot be included.";
      return fail("no such readable file in the workspace", hint);
    }

    if (directive.name === "literalinclude" || directive.options.has("literal")) {
      return fence(found.lines, directive.options.get("language"));
    }
    const within = { ...scope, file: found.path, locate: () => position };
    return this.convert(parseDirectives(found.lines), within);
  }
}

/** Gives `doc` another text, and remembers the one that Bazel extracts. */
export function withText(doc: Doc, changes: Doc): Doc {
  const { bazelText = doc.markdown, ...rest } = doc;
  return extended(
    rest,
    bazelText === changes.markdown ? changes : extended(changes, { bazelText }),
  );
}

function needsConversion(text: string): boolean {
  if (MAY_HAVE_MARKUP.test(text)) return true;
  return mayHaveStrayIndentation(text) && mendIndentation(text.split("\n")).found.length > 0;
}

function boldTitle(text: string, scope: Scope): string {
  return text && `**${convertInline(text, scope)}**`;
}

function fence(lines: readonly string[], language = ""): string {
  return codeBlock(joinTrimmed(lines).split("\n"), language.replaceAll("`", "")).join("\n");
}

function paragraphs(texts: readonly string[]): string {
  return texts.filter(Boolean).join("\n\n");
}

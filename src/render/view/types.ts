/**
 * The variables that Markdown and HTML templates share. docs/templates.md promises them to users,
 * so a name here can be added but never changed.
 *
 * Every `doc` is already in the page's format. All other strings are plain text.
 */
import type { SymbolKind, TargetKind } from "../../model/documentation.ts";

export interface Token {
  readonly text: string;
  readonly kind?: "comment" | "string" | "constant" | "keyword" | "call" | "argument" | "required";
  readonly url?: string;
}

export interface Code {
  readonly text: string;
  readonly tokens: readonly Token[];
  /** `tokens` are one long line, for the browser to wrap. */
  readonly flows?: boolean;
}

/** A line of text, parts of which may be code or links. */
export type Phrase = readonly PhrasePart[];

export interface PhrasePart {
  readonly text: string;
  readonly isCode?: boolean;
  readonly url?: string;
}

export interface Fact {
  readonly label: string;
  readonly value: Phrase;
}

export interface Badge {
  readonly kind: "deprecated" | "removed" | "experimental" | "added" | "trait";
  readonly label: string;
}

export interface NoticeView {
  readonly kind: "deprecated" | "removed" | "added" | "changed";
  readonly title: string;
  readonly doc: string;
}

export interface Described {
  readonly doc: string;
  readonly badges: readonly Badge[];
  /** That it is deprecated or removed. */
  readonly warnings: readonly NoticeView[];
  /** What was added or changed, and when. */
  readonly history: readonly NoticeView[];
}

export interface Anchored {
  readonly anchor: string;
  /** The link to `anchor` from its own page. */
  readonly url: string;
}

/** An attribute, parameter or field. */
export interface MemberView extends Described, Anchored {
  readonly name: string;
  readonly type?: Code;
  readonly required: boolean;
  readonly optional: boolean;
  readonly default?: Code;
  /** The rules that a wrapper macro passes it to. */
  readonly from?: Phrase;
  readonly facts: readonly Fact[];
}

export interface SectionView extends Partial<Described>, Partial<Anchored> {
  readonly kind: "attributes" | "parameters" | "forwarded" | "constructor" | "fields" | "tagClass";
  readonly title: string;
  /** Only a tag class has an anchor, a signature and a minimal call. */
  readonly signature?: Code;
  readonly minimalCall?: Code;
  /** The rules that all its members are passed to, if these are the same for all. */
  readonly from?: Phrase;
  readonly members: readonly MemberView[];
  readonly commonAttributesUrl?: string;
  /** Quiet lines below the members, such as that there may be more. */
  readonly notes?: readonly Phrase[];
}

export interface OutputView {
  readonly template: string;
  /** Such as `ctx.outputs.jar`. */
  readonly expression: string;
}

/** A line in a list of modules, symbols or targets. */
export interface Listing {
  readonly name: string;
  readonly url: string;
  readonly kind?: SymbolKind | TargetKind;
  readonly kindLabel?: string;
  readonly summary: Phrase;
  readonly deprecated?: boolean;
  /** A flag's default, if it is short. */
  readonly default?: string;
  /** The file or package that it is in, where the list must say so. */
  readonly module?: string;
}

/** A real call from the repository. */
export interface UsageView {
  readonly code: Code;
  readonly file: string;
  readonly line: number;
  readonly sourceUrl?: string;
}

export interface SymbolView extends Described, Anchored {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly kindLabel: string;
  /** Points to the symbol's home, if that is another module. */
  readonly home?: Phrase;
  readonly load?: Code;
  /** For a module extension, all the lines that it needs in MODULE.bazel. */
  readonly snippet?: Code;
  readonly signature?: Code;
  readonly minimalCall?: Code;
  /** The best real call, and the others. */
  readonly usage?: UsageView;
  readonly moreUsages: readonly UsageView[];
  /** The expressions that could not be evaluated. */
  readonly incomplete?: Phrase;
  readonly notes: readonly Phrase[];
  readonly facts: readonly Fact[];
  readonly sections: readonly SectionView[];
  readonly returns?: { readonly type?: Code; readonly doc: string };
  readonly outputs?: { readonly files: readonly OutputView[]; readonly notes: readonly Phrase[] };
  /** The members of a namespace or type, which follow it in the module's `symbols`. */
  readonly children: readonly Listing[];
  readonly sourceUrl?: string;
  readonly issueUrl?: string;
}

export interface ModuleView extends Described {
  readonly title: string;
  readonly path: string;
  readonly label: string;
  readonly builtin: boolean;
  /** It is built in, and its text does not say how to load it all the same. */
  readonly needsNoLoad: boolean;
  /** Other Bazel modules cannot load it. */
  readonly restricted: boolean;
  readonly sourceUrl?: string;
  readonly issueUrl?: string;
  /** The top-level symbols, if there are enough to need a list. */
  readonly overview: readonly Listing[];
  readonly symbols: readonly SymbolView[];
}

export interface GuideView {
  /** Only for a text that has no title of its own. */
  readonly title?: string;
  readonly doc: string;
}

export interface PackageView {
  /** Its folder; empty at the root. */
  readonly name: string;
  readonly modules: readonly (Listing & { readonly symbols: Phrase })[];
}

/** A flag, toolchain type or other target of a BUILD file. */
export interface TargetView extends Described, Anchored {
  readonly name: string;
  readonly kind: TargetKind;
  readonly kindLabel: string;
  readonly label: string;
  /** What a user copies: a command-line option for a flag or platform, and otherwise the label. */
  readonly usage: Code;
  readonly facts: readonly Fact[];
  /** Quiet lines below the facts. */
  readonly notes: readonly Phrase[];
  readonly sourceUrl?: string;
}

/** The page of one BUILD file. */
export interface TargetsView {
  readonly title: string;
  readonly path: string;
  readonly label: string;
  readonly partial: boolean;
  readonly sourceUrl?: string;
  readonly issueUrl?: string;
  /** The targets, if there are enough to need a list. */
  readonly overview: readonly Listing[];
  readonly targets: readonly TargetView[];
}

/** How to add a Bazel module to a project. */
export interface InstallView {
  readonly text: string;
  /** The `bazel_dep` line. */
  readonly code: Code;
}

/** Symbols or targets of one kind, such as "Rules and macros". */
export interface GroupView {
  readonly kind: string;
  readonly title: string;
  readonly listings: readonly Listing[];
}

/** Finds the texts that guides give to targets, in Sphinx's `bzl:flag` and `bzl:target`. */
import { remembered } from "../../base/memo.ts";
import { type Directive, parseDirectives } from "../../extract/docs/directives.ts";
import { MarkupReader } from "../../extract/docs/markup.ts";
import type { Doc } from "../../model/documentation.ts";
import { fromBytes } from "../../starlark/index.ts";
import type { WorkspaceScan } from "../scan/index.ts";

/** A guide's faults are reported where it has its own page. */
export const WITHOUT_REPORTS = { readInclude: () => undefined, report: () => {} };

const HAS_DIRECTIVE = /\{bzl:(flag|target)\}(?!`)/;
/** The package and, where there is one, the name. */
const LABEL = /^(?:@[^/]*)?\/\/([^:]*)(?::(.*))?$/;

interface Entry {
  readonly file: string;
  readonly directive: Directive;
  /** Absent if neither the directive nor a `currentfile` before it names one. */
  readonly folder: string | undefined;
}

export class GuideTexts {
  private readonly byName = new Map<string, Entry[]>();

  constructor(scan: WorkspaceScan) {
    for (const { path, kind, role } of scan.files) {
      if (kind !== "markdown" || role) continue;
      const text = scan.text(path);
      if (HAS_DIRECTIVE.test(text)) this.addGuide(path, fromBytes(text));
    }
  }

  /** `isOnlyOne` says that no other package has a target of this name. */
  find(folder: string, name: string, isOnlyOne: boolean): Doc | undefined {
    const entries = this.byName.get(name) ?? [];
    const entry =
      entries.find((each) => each.folder === folder) ??
      entries.find((each) => isOnlyOne && each.folder === undefined);
    if (!entry) return undefined;

    const { file, directive } = entry;
    const doc = new MarkupReader(file, WITHOUT_REPORTS).readDirective(directive);
    const position = { file, line: directive.line + 2, column: 1 };
    return { ...doc, markdown: doc.markdown.trim(), position };
  }

  private addGuide(file: string, text: string): void {
    let currentFolder: string | undefined;
    for (const directive of parseDirectives(text.split("\n").map((line) => line.trimEnd()))) {
      if (typeof directive === "string") continue;
      const written = directive.argument.replace(/^--/, "");
      const [, folder, name = written.replace(/^:/, "")] = LABEL.exec(written) ?? [];

      if (directive.name === "currentfile") currentFolder = folder;
      if (directive.name !== "flag" && directive.name !== "target") continue;
      const entry = { file, directive, folder: folder ?? currentFolder };
      remembered(this.byName, name, () => []).push(entry);
    }
  }
}

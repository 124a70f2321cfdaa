/** Lists what a workspace's BUILD files give to Stardoc, through comprehensions and macros too. */
import { posix } from "node:path";
import type { Position } from "../../base/position.ts";
import type { Label } from "../../bazel/label.ts";
import { fromBytes, Source, type Value } from "../../starlark/index.ts";
import { elementsOf, entriesOf, labelOf, labelsOf, textOf } from "../build-files/attributes.ts";
import { BuildFiles, type BuildOptions, type EvaluatedPackage } from "../build-files/index.ts";
import type { DeclaredTarget } from "../build-files/recorder.ts";
import { type ScannedFile, scanWorkspace, type WorkspaceScan } from "../scan/index.ts";

/** All paths start at the workspace's root. */
export interface StardocCall {
  /** `stardoc`, `stardoc_with_diff_test`, or `starlark_doc_extract`, which renders nothing. */
  readonly rule: string;
  /** The .bzl file that is documented. */
  readonly input: string;
  /** The file that the build makes. */
  readonly out?: string;
  /** The checked-in copy of that file. */
  readonly page?: string;
  readonly symbolNames?: readonly string[];
  /** By the attribute's name, such as `header_template`. */
  readonly templates: Readonly<Record<string, StardocTemplate>>;
  /** The other attributes that are text or a truth value, such as `render_main_repo_name`. */
  readonly options: Readonly<Record<string, string | boolean>>;
  /** The statement in the BUILD file. */
  readonly position: Position;
}

export interface StardocTemplate {
  readonly label: string;
  /** Absent if it is in another repository, or is made by the build. */
  readonly path?: string;
  /** What a `write_file` of the same package puts in it. */
  readonly text?: string;
}

export interface UnreadCall {
  readonly position: Position;
  readonly reason: string;
}

export interface StardocCalls {
  readonly calls: StardocCall[];
  readonly unread: UnreadCall[];
}

/** The attribute that names the documented file, for each rule or macro that we know. */
const INPUT_ATTRIBUTES = new Map([
  ["stardoc", "input"],
  ["stardoc_with_diff_test", "bzl_library_target"],
  ["starlark_doc_extract", "src"],
]);
const STARDOC_CALL = /(stardoc|stardoc_with_diff_test|starlark_doc_extract)\s*\(/;
/** These tell where a page is checked in, what a template holds and what a library's file is. */
const HELPING_CALL = /\b(diff_test|write_source_files?|write_file|bzl_library|filegroup)\s*\(/;
/** Where a library, a file group, an alias or a wrapper's helper has the file that it stands for. */
const SOURCE_ATTRIBUTES = ["srcs", "src", "actual", "target"];
/** Longer chains of such targets are circles. */
const MOST_HOPS = 8;
const NOT_OPTIONS = ["name", "out", "out_label", ...INPUT_ATTRIBUTES.values()];

export async function listStardocCalls(options: BuildOptions): Promise<StardocCalls> {
  const scan = await scanWorkspace(options.workspace);
  const interest = { calls: STARDOC_CALL, directCalls: HELPING_CALL };
  const lister = new Lister(new BuildFiles(options, scan, interest), scan);
  for (const file of scan.files) {
    if (mayCallStardoc(file, scan)) lister.add(file);
  }
  return { calls: lister.calls, unread: lister.unread };
}

function mayCallStardoc(file: ScannedFile, scan: WorkspaceScan): boolean {
  if (file.kind !== "build" || file.role) return false;
  const text = scan.text(file.path);
  if (/stardoc|starlark_doc_extract/.test(text)) return true;
  // A wrapper is sought only where a name speaks of docs, so that few files have to be read.
  if (!/doc/i.test(file.path + text)) return false;
  return scan.loadsOf(file).some(({ path, symbols }) => {
    const speaksOfDocs = /doc/i.test([file.path, path, ...symbols.values()].join());
    return path !== undefined && speaksOfDocs && scan.text(path).includes("stardoc");
  });
}

class Lister {
  readonly calls: StardocCall[] = [];
  readonly unread: UnreadCall[] = [];

  constructor(
    private readonly buildFiles: BuildFiles,
    private readonly scan: WorkspaceScan,
  ) {}

  add(file: ScannedFile): void {
    const evaluated = this.buildFiles.evaluate(file);
    const source = new Source(this.scan.text(file.path), file.path);
    for (const target of evaluated.targets) {
      const position = source.position(target.callers[0]?.offset ?? 0);
      if (INPUT_ATTRIBUTES.has(target.kind)) this.addCall(target, evaluated, position);
    }
    for (const { kind, offset } of evaluated.unnamed) {
      const reason = "its name could not be computed";
      if (INPUT_ATTRIBUTES.has(kind))
        this.unread.push({ position: source.position(offset), reason });
    }
    for (const { problem, offset, text } of evaluated.failures) {
      const isOnlyHelping = HELPING_CALL.test(text) && !STARDOC_CALL.test(text);
      if (isOnlyHelping) continue;
      this.unread.push({ position: source.position(offset), reason: problem.message });
    }
  }

  private addCall(target: DeclaredTarget, evaluated: EvaluatedPackage, position: Position): void {
    const { attributes } = target;
    const attribute = INPUT_ATTRIBUTES.get(target.kind) as string;
    const label = labelOf(attributes.get(attribute), target);
    const input = label && this.moduleOf(label);
    if (input === undefined) {
      const reason = label
        ? `its ${attribute} is not a .bzl file of this workspace`
        : `its ${attribute} could not be computed`;
      this.unread.push({ position, reason });
      return;
    }

    const out = this.outOf(target);
    const page = this.pageOf(target, out, evaluated);
    const symbolNames = elementsOf(attributes.get("symbol_names")).flatMap((n) => textOf(n) ?? []);
    this.calls.push({
      rule: target.kind,
      input,
      ...(out !== undefined && { out }),
      ...(page !== undefined && { page }),
      ...(symbolNames.length > 0 && { symbolNames }),
      templates: this.templatesOf(target, evaluated),
      options: optionsOf(target),
      position,
    });
  }

  /** The .bzl file that a label names, or that the library or other target behind it holds. */
  private moduleOf(start: Label): string | undefined {
    let label: Label | undefined = start;
    for (let hops = 0; label && hops < MOST_HOPS; hops++) {
      const path = this.buildFiles.loader.pathOf(label);
      if (path === undefined) return undefined;

      // By convention, the library of `defs.bzl` is called `defs` or `defs_bzl`.
      const likely = [path, `${path}.bzl`, path.replace(/_bzl$/, ".bzl")];
      const named = likely.find((each) => this.scan.file(each)?.kind === "bzl");
      if (named) return named;
      label = this.onlySourceOf(label);
    }
    return undefined;
  }

  private onlySourceOf(label: Label): Label | undefined {
    const file = this.buildFiles.fileOf(label);
    const targets = file ? this.buildFiles.evaluate(file).targets : [];
    // A macro may have added `.bzl` to the name of a library.
    const names = [label.name, label.name.replace(/\.bzl$/, "")];
    const holder = targets.find((target) => names.includes(target.label.name));
    if (!holder) return undefined;

    const sources = SOURCE_ATTRIBUTES.flatMap((name) => {
      const value = holder.attributes.get(name);
      return labelOf(value, holder) ?? labelsOf(value, holder);
    });
    return sources.length === 1 ? sources[0] : undefined;
  }

  private outOf(target: DeclaredTarget): string | undefined {
    // bazel-lib's macro, which is seldom at hand, names the file for the target.
    const isNamedForTarget = target.kind === "stardoc_with_diff_test";
    const out = isNamedForTarget ? `${target.label.name}-docgen.md` : target.attributes.get("out");
    return this.pathOf(out, target);
  }

  private pageOf(
    target: DeclaredTarget,
    out: string | undefined,
    { targets }: EvaluatedPackage,
  ): string | undefined {
    const own = [out, this.buildFiles.loader.pathOf(target.label)];
    const copies = targets.flatMap((other) => this.copiesOf(other));
    const partners = copies.flatMap(([a, b]) => {
      if (own.includes(a)) return b;
      return own.includes(b) ? a : [];
    });
    const declared = this.pathOf(target.attributes.get("out_label"), target);
    const likely = out === undefined ? [] : likelyPages(out);
    const candidates = [declared, ...partners, ...likely].filter((path) => path !== undefined);
    return candidates.find((path) => this.scan.file(path)?.kind === "markdown");
  }

  /** The pairs of files that a target keeps equal. */
  private copiesOf(target: DeclaredTarget): [string, string][] {
    const { attributes } = target;
    const pairs = [
      [attributes.get("file1"), attributes.get("file2")],
      [attributes.get("in_file"), attributes.get("out_file")],
      ...entriesOf(attributes.get("files")),
    ];
    return pairs.flatMap((pair): [string, string][] => {
      const [a, b] = pair.map((value) => this.pathOf(value, target));
      return a !== undefined && b !== undefined ? [[a, b]] : [];
    });
  }

  private templatesOf(
    target: DeclaredTarget,
    evaluated: EvaluatedPackage,
  ): StardocCall["templates"] {
    const templates: Record<string, StardocTemplate> = {};
    for (const [name, value] of target.attributes) {
      const label = name.endsWith("_template") ? labelOf(value, target) : undefined;
      if (!label) continue;

      const path = this.buildFiles.loader.pathOf(label);
      const text = path === undefined ? undefined : this.writtenText(path, evaluated);
      const isOnDisk = path !== undefined && this.scan.read(path) !== undefined;
      templates[name] = {
        label: textOf(value) ?? fromBytes(label.canonicalForm),
        ...(isOnDisk && { path }),
        ...(text !== undefined && { text }),
      };
    }
    return templates;
  }

  private writtenText(path: string, { targets }: EvaluatedPackage): string | undefined {
    const writer = targets.find((target) => {
      const names = [target.label, target.attributes.get("out")];
      return target.kind === "write_file" && names.some((n) => this.pathOf(n, target) === path);
    });
    return writer && elementsOf(writer.attributes.get("content")).map(textOf).join("\n");
  }

  private pathOf(value: Value | undefined, target: DeclaredTarget): string | undefined {
    const label = labelOf(value, target);
    return label && this.buildFiles.loader.pathOf(label);
  }
}

/** Where no target says so, a checked-in page has the generated file's name without its marks. */
function likelyPages(out: string): string[] {
  const { dir, base } = posix.parse(out);
  const plain = base.replace(/^_+/, "").replace(/([-._](docgen|gen|generated))?\.md_?$/, ".md");
  return [posix.join(dir, plain)];
}

function optionsOf({ attributes }: DeclaredTarget): StardocCall["options"] {
  const options: Record<string, string | boolean> = {};
  for (const [name, value] of attributes) {
    if (NOT_OPTIONS.includes(name) || name.endsWith("_template")) continue;
    const plain = typeof value === "boolean" ? value : textOf(value);
    if (plain !== undefined) options[name] = plain;
  }
  return options;
}

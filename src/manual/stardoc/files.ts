/** Finds the files behind the labels of a `stardoc` call: its module, its page and its templates. */
import { posix } from "node:path";
import { remembered } from "../../base/memo.ts";
import type { Label } from "../../bazel/label.ts";
import { fromBytes, type Value } from "../../starlark/index.ts";
import { elementsOf, entriesOf, labelOf, labelsOf, textOf } from "../build-files/attributes.ts";
import type { BuildFiles, EvaluatedPackage } from "../build-files/index.ts";
import type { DeclaredTarget } from "../build-files/recorder.ts";
import type { WorkspaceScan } from "../scan/index.ts";

export interface StardocTemplate {
  readonly label: string;
  /** Absent if it is in another repository, or is made by the build. */
  readonly path?: string;
  /** What a `write_file` of the same package puts in it. */
  readonly text?: string;
}

/** Where a library, a file group, an alias or a wrapper's helper has the file that it stands for. */
const SOURCE_ATTRIBUTES = ["srcs", "src", "actual", "target"];
/** Longer chains of such targets are circles. */
const MOST_HOPS = 8;

/** Serves the calls of one package. All paths start at the workspace's root. */
export class StardocFiles {
  /** For each file, those that some target keeps equal to it. */
  private readonly copies = new Map<string, string[]>();

  constructor(
    private readonly evaluated: EvaluatedPackage,
    private readonly buildFiles: BuildFiles,
    private readonly scan: WorkspaceScan,
  ) {
    for (const target of evaluated.targets) this.addCopies(target);
  }

  /** The .bzl file that a label names, or that the library or other target behind it holds. */
  moduleOf(start: Label): string | undefined {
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

  outOf(call: DeclaredTarget): string | undefined {
    // bazel-lib's macro, which is seldom at hand, names the file for the target.
    const isNamedForTarget = call.kind === "stardoc_with_diff_test";
    const out = isNamedForTarget ? `${call.label.name}-docgen.md` : call.attributes.get("out");
    return this.pathOf(out, call);
  }

  /** The checked-in copy of what the call makes. */
  pageOf(call: DeclaredTarget): string | undefined {
    const out = this.outOf(call);
    const copies = [out, this.pathOf(call.label, call)].flatMap((path) => {
      return this.copies.get(path ?? "") ?? [];
    });
    const declared = this.pathOf(call.attributes.get("out_label"), call);
    const candidates = [declared, ...copies, out && withoutMarks(out)];
    return candidates.find((path) => path && this.scan.file(path)?.kind === "markdown");
  }

  templatesOf(call: DeclaredTarget): Record<string, StardocTemplate> {
    const templates: Record<string, StardocTemplate> = {};
    for (const [name, value] of call.attributes) {
      const label = name.endsWith("_template") ? labelOf(value, call) : undefined;
      if (!label) continue;

      const path = this.buildFiles.loader.pathOf(label);
      const text = path === undefined ? undefined : this.writtenText(path);
      const isOnDisk = path !== undefined && this.scan.read(path) !== undefined;
      templates[name] = {
        label: textOf(value) ?? fromBytes(label.canonicalForm),
        ...(isOnDisk && { path }),
        ...(text !== undefined && { text }),
      };
    }
    return templates;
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

  /** These are the attributes of `diff_test`, `write_source_file` and `write_source_files`. */
  private addCopies(target: DeclaredTarget): void {
    const { attributes } = target;
    const pairs = [
      [attributes.get("file1"), attributes.get("file2")],
      [attributes.get("in_file"), attributes.get("out_file")],
      ...entriesOf(attributes.get("files")),
    ];
    for (const pair of pairs) {
      const [one, other] = pair.map((value) => this.pathOf(value, target));
      if (one === undefined || other === undefined) continue;
      remembered(this.copies, one, () => []).push(other);
      remembered(this.copies, other, () => []).push(one);
    }
  }

  private writtenText(path: string): string | undefined {
    const writer = this.evaluated.targets.find((target) => {
      if (target.kind !== "write_file") return false;
      const names = [target.label, target.attributes.get("out")];
      return names.some((name) => this.pathOf(name, target) === path);
    });
    return writer && elementsOf(writer.attributes.get("content")).map(textOf).join("\n");
  }

  private pathOf(value: Value | undefined, target: DeclaredTarget): string | undefined {
    const label = labelOf(value, target);
    return label && this.buildFiles.loader.pathOf(label);
  }
}

/** Gives `docs/a.md` for `docs/a-docgen.md`, `docs/a.gen.md`, `docs/_a.md` and `docs/a.md_`. */
function withoutMarks(out: string): string {
  const { dir, base } = posix.parse(out);
  const plain = base.replace(/^_+/, "").replace(/([-._](docgen|gen|generated))?\.md_?$/, ".md");
  return posix.join(dir, plain);
}

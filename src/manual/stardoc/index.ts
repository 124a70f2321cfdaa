/** Lists what a workspace's BUILD files give to Stardoc, through comprehensions and macros too. */
import type { Position } from "../../base/position.ts";
import { Source } from "../../starlark/index.ts";
import { elementsOf, labelOf, textOf } from "../build-files/attributes.ts";
import { BuildFiles, type BuildOptions, type EvaluatedPackage } from "../build-files/index.ts";
import type { DeclaredTarget } from "../build-files/recorder.ts";
import { type ScannedFile, scanWorkspace, type WorkspaceScan } from "../scan/index.ts";
import { StardocFiles, type StardocTemplate } from "./files.ts";

export type { StardocTemplate };

export interface StardocOptions extends BuildOptions {
  /**
   * Save time by leaving unloaded the .bzl files that are unlikely to matter. More calls may then be
   * unread.
   */
  readonly quick?: boolean;
}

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
const STARDOC_WORD = /stardoc|starlark_doc_extract/;
const STARDOC_CALL = /(stardoc|stardoc_with_diff_test|starlark_doc_extract)\s*\(/;
/** These tell where a page is checked in, what a template holds and what a library's file is. */
const HELPING_CALL = /\b(diff_test|write_source_files?|write_file|bzl_library|filegroup)\s*\(/;
const NOT_OPTIONS = ["name", "out", "out_label", ...INPUT_ATTRIBUTES.values()];

export async function listStardocCalls(options: StardocOptions): Promise<StardocCalls> {
  const scan = await scanWorkspace(options.workspace);
  const isSkipped = options.quick ? (path: string) => isDearAndUnrelated(path, scan) : undefined;
  const interest = { calls: STARDOC_CALL, directCalls: HELPING_CALL };
  const buildFiles = new BuildFiles({ ...options, isSkipped }, scan, interest);

  const listed: StardocCalls = { calls: [], unread: [] };
  for (const file of scan.files.filter((each) => mayCallStardoc(each, scan))) {
    const evaluated = buildFiles.evaluate(file);
    const files = new StardocFiles(evaluated, buildFiles, scan);
    const source = new Source(scan.text(file.path), file.path);
    for (const target of evaluated.targets.filter(({ kind }) => INPUT_ATTRIBUTES.has(kind))) {
      const call = readCall(target, files, source.position(target.callers[0]?.offset ?? 0));
      if ("reason" in call) listed.unread.push(call);
      else listed.calls.push(call);
    }
    listed.unread.push(...unfinishedCalls(evaluated, source));
  }
  return listed;
}

/** A file that loads none is cheap, and may well hold a helper or the list of pages. */
function isDearAndUnrelated(path: string, scan: WorkspaceScan): boolean {
  const text = scan.text(path);
  return /^load\(/m.test(text) && !STARDOC_WORD.test(text);
}

function mayCallStardoc(file: ScannedFile, scan: WorkspaceScan): boolean {
  if (file.kind !== "build" || file.role) return false;
  const text = scan.text(file.path);
  if (STARDOC_WORD.test(text)) return true;

  // A wrapper is sought only where a name speaks of docs, so that few files have to be read.
  if (!/doc/i.test(file.path + text)) return false;
  return scan.loadsOf(file).some(({ path, symbols }) => {
    const speaksOfDocs = /doc/i.test([file.path, path, ...symbols.values()].join());
    return path !== undefined && speaksOfDocs && STARDOC_WORD.test(scan.text(path));
  });
}

function readCall(
  target: DeclaredTarget,
  files: StardocFiles,
  position: Position,
): StardocCall | UnreadCall {
  const { kind, attributes } = target;
  const attribute = INPUT_ATTRIBUTES.get(kind) as string;
  const label = labelOf(attributes.get(attribute), target);
  if (!label) return { position, reason: `its ${attribute} could not be computed` };

  const input = files.moduleOf(label);
  if (!input) return { position, reason: `its ${attribute} is not a .bzl file of this workspace` };

  const out = files.outOf(target);
  const page = files.pageOf(target);
  const symbolNames = elementsOf(attributes.get("symbol_names")).flatMap((n) => textOf(n) ?? []);
  return {
    rule: kind,
    input,
    ...(out !== undefined && { out }),
    ...(page !== undefined && { page }),
    ...(symbolNames.length > 0 && { symbolNames }),
    templates: files.templatesOf(target),
    options: optionsOf(target),
    position,
  };
}

function unfinishedCalls({ unnamed, failures }: EvaluatedPackage, source: Source): UnreadCall[] {
  const isOnlyHelping = (text: string): boolean =>
    HELPING_CALL.test(text) && !STARDOC_CALL.test(text);
  const withoutName = unnamed
    .filter(({ kind }) => INPUT_ATTRIBUTES.has(kind))
    .map(({ offset }) => ({ offset, reason: "its name could not be computed" }));
  const failed = failures
    .filter(({ text }) => !isOnlyHelping(text))
    .map(({ offset, problem }) => ({ offset, reason: problem.message }));

  return [...withoutName, ...failed].map(({ offset, reason }) => {
    return { position: source.position(offset), reason };
  });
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

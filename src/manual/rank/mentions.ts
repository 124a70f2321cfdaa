/** Collects where users are told to load each symbol from: the README, guides and examples. */
import { remembered } from "../../base/memo.ts";
import { childOf, pathOfLabel } from "../../base/paths.ts";
import type { BazelModule, DocModule } from "../../model/documentation.ts";
import { isAdviceForUsers, isGeneratedPage } from "../guides/choose.ts";
import type { ScannedFile, WorkspaceScan } from "../scan/index.ts";
import { callSkimmer } from "../scan/skim.ts";

/** What one `load` counts for. A README is written with more care than the tenth example. */
const WEIGHTS = { readme: 20, guide: 4, docstring: 3, example: 1 };

type Voice = keyof typeof WEIGHTS;

/** All that tells users to load one module. */
export interface Mentions {
  /** The file whose word counts most. */
  readonly witness: string;
  readonly total: number;
  readonly bySymbol: ReadonlyMap<string, number>;
}

interface Mention {
  readonly path: string;
  readonly symbols: Iterable<string>;
  readonly voice: Voice;
  readonly witness: string;
}

/** The scan knows only of Markdown. */
const OTHER_READMES = ["README.rst", "README.adoc"];

const LOAD_IN_PROSE = /\b(?:load|use_extension|use_repo_rule) *\([^()]{1,2000}\)/g;
/** As in `--aspects=@rules_x//x:defs.bzl%x_aspect`. */
const ASPECT_FLAG = /--aspects[= ]["']?([^\s%]+\.bzl)%(\w+)/g;

const skimLoads = callSkimmer("load", "use_extension", "use_repo_rule");

/** By the path of the module that is loaded. */
export function findMentions(
  scan: WorkspaceScan,
  modules: readonly DocModule[],
  bazelModules: readonly BazelModule[],
): Map<string, Mentions> {
  const reader = new MentionReader(scan, bazelModules);
  const readmes = OTHER_READMES.flatMap((path) => reader.inProse(scan.text(path), path, "readme"));
  return tally([
    ...readmes,
    ...scan.files.flatMap((file) => reader.inFile(file)),
    ...modules.flatMap((module) => reader.inDocstrings(module)),
  ]);
}

class MentionReader {
  private readonly folderByName = new Map<string, string>();
  private readonly hasName: boolean;

  constructor(
    private readonly scan: WorkspaceScan,
    bazelModules: readonly BazelModule[],
  ) {
    for (const { name, folder } of bazelModules) this.folderByName.set(name, folder);
    this.hasName = bazelModules.some(({ folder }) => folder === "");
  }

  inFile(file: ScannedFile): Mention[] {
    if (file.role === "test") return [];
    if (file.kind === "markdown") return this.inMarkdown(file);
    if (file.role !== "example") return [];

    return this.scan.loadsOf(file).flatMap(({ label, path, symbols }) => {
      const loaded = path ?? this.pathOf(label, file.path);
      // An example's own helpers are not offered to anybody.
      if (loaded === undefined || this.scan.file(loaded)?.role === "example") return [];
      return { path: loaded, symbols: symbols.values(), voice: "example", witness: file.path };
    });
  }

  inDocstrings({ path, doc, symbols }: DocModule): Mention[] {
    const docs = [doc, ...symbols.map((symbol) => symbol.doc)];
    const texts = new Set(docs.map((each) => each?.markdown ?? ""));
    return [...texts].flatMap((text) => this.inProse(text, path, "docstring"));
  }

  inProse(text: string, witness: string, voice: Voice): Mention[] {
    if (!text.includes(".bzl")) return [];

    const loads = skimLoads((text.match(LOAD_IN_PROSE) ?? []).join("\n"));
    const written = [
      ...loads.map(({ positional, named }) => [...positional, ...named.values()]),
      ...[...text.matchAll(ASPECT_FLAG)].map((match) => match.slice(1)),
    ];
    return written.flatMap(([label = "", ...symbols]) => {
      // In a text, `:defs.bzl` is a file of the reader's own.
      const path = label.includes("//") ? this.pathOf(label, witness) : undefined;
      return path === undefined ? [] : { path, symbols, voice, witness };
    });
  }

  private inMarkdown({ path, role, root }: ScannedFile): Mention[] {
    if (!isAdviceForUsers(path)) return [];
    const text = this.scan.text(path);
    // The `load` lines of a generated page only repeat what a tool was given.
    if (isGeneratedPage(text)) return [];

    if (role === "example") return this.inProse(text, path, "example");
    const isReadme = path.toLowerCase() === childOf(root, "readme.md").toLowerCase();
    return this.inProse(text, path, isReadme ? "readme" : "guide");
  }

  /** Unlike Bazel, a text may name any of the workspace's modules without depending on it. */
  private pathOf(label: string, witness: string): string | undefined {
    const from = this.scan.file(witness) ?? { path: witness, kind: "markdown", root: "" };
    const repository = /^@@?([^/]+)/.exec(label)?.[1];
    const resolved = this.scan.pathOf(label, from);
    if (resolved !== undefined || repository === undefined) return resolved;

    // A workspace with no module name may be called anything by its users.
    const folder = this.folderByName.get(repository) ?? (this.hasName ? undefined : "");
    return folder === undefined ? undefined : childOf(folder, pathOfLabel(label));
  }
}

function tally(mentions: Mention[]): Map<string, Mentions> {
  const byPath = new Map<string, Mentions & { total: number; bySymbol: Map<string, number> }>();
  mentions.sort((a, b) => WEIGHTS[b.voice] - WEIGHTS[a.voice]);
  for (const { path, symbols, voice, witness } of mentions) {
    const sum = remembered(byPath, path, () => ({ witness, total: 0, bySymbol: new Map() }));
    sum.total += WEIGHTS[voice];
    for (const name of symbols) {
      sum.bySymbol.set(name, (sum.bySymbol.get(name) ?? 0) + WEIGHTS[voice]);
    }
  }
  return byPath;
}

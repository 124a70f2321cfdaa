/** Works out what a name in a text means: the nearest symbol, member, file or target so called. */
import { childOf } from "../base/paths.ts";
import { ownerOf } from "../model/symbols.ts";
import { bazelDocsUrl, builtinSpelling, isPlainFunction } from "./bazel-docs.ts";
import type { BazelModules } from "./bazel-modules.ts";
import type { Page } from "./pages.ts";
import type { LinkTarget, Scope } from "./resolution.ts";
import type { IndexedSymbol, SymbolIndex } from "./symbol-index.ts";
import type { TargetIndex } from "./target-index.ts";

/** What there is to find. */
export interface Indexes {
  readonly symbols: SymbolIndex;
  readonly targets: TargetIndex;
  readonly bazelModules: BazelModules;
  /** By its source's path, or by its module's label. */
  pageOf(source: string): Page | undefined;
}

/** Such as `//a:b.bzl`, or `//a:b.bzl%name` for a symbol in that file. */
const FILE_REFERENCE = /^(.*\.(?:bzl|scl))(?:%(.+))?$/;
/** How Bazel prints a function as a value. */
const PRINTED_FUNCTION = /<function (\w+) from ([^\s>]+)>/g;
const TYPE_KINDS: ReadonlySet<string> = new Set(["type", "provider", "namespace"]);

export class Names {
  constructor(private readonly site: Indexes) {}

  /** Looks in the symbol, in its module, in the site, and last in Bazel itself. */
  resolve(written: string, scope: Scope): LinkTarget | undefined {
    const { symbols, targets } = this.site;
    const name = written.replace(/\(\)$/, "");

    const [, file, nameInFile] = FILE_REFERENCE.exec(name) ?? [];
    if (file) {
      const page = this.findFile(file, scope.page);
      return page && (nameInFile ? symbols.find(nameInFile, page) : { page });
    }

    const isCall = name !== written;
    const here =
      this.findDocumented(name, scope, isCall) ??
      targets.find(name, scope.page) ??
      (name.startsWith("--") ? targets.findFlag(name, scope.page) : undefined);
    if (here) return here;

    // Bazel's pages are not known member by member, so only this site can tell of a misspelt one.
    const isOwnerDescribedHere = symbols.find(ownerOf(name))?.symbol.kind === "type";
    return isOwnerDescribedHere ? undefined : builtinTarget(name);
  }

  /** In `compile(toolchain)`, "toolchain" is the parameter and "toolchain()" is the function. */
  findDocumented(name: string, scope: Scope, isCall = false): LinkTarget | undefined {
    const { symbols } = this.site;
    const anchor = scope.symbol && symbols.memberAnchor(scope.symbol, name);
    const member = anchor ? { page: scope.page, anchor } : undefined;
    if (member && !isCall) return member;

    const entry = this.findSymbol(name, scope);
    return entry ? symbols.atHome(entry) : member;
  }

  /** Like `resolve`, but `list` in a type is never a function that happens to be called so. */
  resolveType(name: string, { page }: Scope): LinkTarget | undefined {
    const { symbols } = this.site;
    const candidates = [symbols.find(name, page), symbols.findFrom(builtinSpelling(name), page)];
    const found = candidates.filter((entry) => entry !== undefined);

    const type = found.find(({ anchor, symbol }) => {
      return anchor === symbol.name && TYPE_KINDS.has(symbol.kind);
    });
    if (type) return symbols.atHome(type);
    if (isPlainFunction(name)) return undefined;

    // A rule such as `py_library` may stand for its targets, and `depset()` for what it makes.
    const isPlainWord = !/[A-Z_.]/.test(name);
    const plausible = found.find((entry) => entry.page.module?.builtin || !isPlainWord);
    return plausible ? symbols.atHome(plausible) : builtinTarget(name);
  }

  /** For a name within the text of a value, such as a default. */
  resolveInValue(name: string, value: string, page: Page): LinkTarget | undefined {
    const { symbols } = this.site;
    const printed = value.includes("<function") ? value.matchAll(PRINTED_FUNCTION) : [];
    for (const [, printedName, file = ""] of printed) {
      // A function of another repository is none of ours, whatever its name.
      if (printedName === name && !this.site.bazelModules.locate(file, page)) return undefined;
    }
    const entry = symbols.find(name, page) ?? symbols.findFrom(name, page);
    return entry && symbols.atHome(entry);
  }

  private findSymbol(name: string, { page, symbol }: Scope): IndexedSymbol | undefined {
    const { symbols } = this.site;
    const child = symbol && symbols.find(`${symbol.name}.${name}`, page);
    const owner = ownerOf(symbol?.name ?? "");
    return (
      (child?.symbol === symbol ? undefined : child) ??
      symbols.find(name, page) ??
      (owner ? symbols.find(`${owner}.${name}`, page) : undefined) ??
      symbols.findFrom(name, page)
    );
  }

  /** `file` is a label or a path. */
  private findFile(file: string, from: Page): Page | undefined {
    const { site } = this;
    // Without a colon, as in `//a/b.bzl`, the whole is a path.
    const label = /^[@/]/.test(file) ? file : `//${file}`;
    const place = site.bazelModules.locate(label, from);
    const path = place && (label.includes(":") ? childOf(place.folder, place.name) : place.folder);
    return (path ? site.pageOf(path) : undefined) ?? site.pageOf(file);
  }
}

/** The name's place in Bazel's own documentation. */
export function builtinTarget(name: string): LinkTarget | undefined {
  const url = bazelDocsUrl(name);
  return url === undefined ? undefined : { url };
}

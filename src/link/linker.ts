/**
 * Works out where a link or a name leads.
 *
 * The idea. Authors write links for the place where their text used to be read: GitHub, a Stardoc
 * page, the registry or Sphinx. So the linker takes no link at its word. It knows every page,
 * symbol, target and anchor of the site before any page is written, and answers with the thing that
 * the author meant. The writers turn the answer into an address in their own format.
 *
 * What always holds:
 *
 * - A target within the site exists, and one outside it is `https:`, `http:` or `mailto:`. So no
 *   page has a broken internal link or one that runs a script. What leads nowhere stays as text.
 * - The nearest fitting thing wins: the symbol's own, the page's, the Bazel module's, the site's,
 *   and last Bazel's. A symbol that several modules export is linked at its home.
 * - A reference that has an origin leads to that very value or nowhere, never to a namesake.
 * - An answer depends on the site alone, and not on which pages have been written, or their format.
 *
 * An example. The docstring of `tea/defs.bzl` links to `../docs/api.md#function-brew`.
 *
 * 1. The path starts from the page's source, which gives `docs/api.md`. That was Stardoc's page of
 *    several modules, and is no page here.
 * 2. So the anchor has to name a symbol (fragments.ts). `function-` is the registry's prefix, which
 *    leaves `brew`.
 * 3. The nearest `brew` is in `tea/defs.bzl` itself (names.ts), but its home is `tea/brew.bzl`.
 * 4. The answer is that page and the anchor `brew`, which the HTML writer spells `brew.html#brew`.
 */
import { posix } from "node:path";
import { remembered } from "../base/memo.ts";
import { childOf } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import { resolveLink } from "../model/builtin-links.ts";
import type { BazelModule, Documentation, SymbolReference } from "../model/documentation.ts";
import { filesBehind, mappedPageOf } from "../model/mapped-page.ts";
import type { Addresses } from "./addresses.ts";
import { encyclopediaUrl } from "./bazel-docs.ts";
import { BazelModules } from "./bazel-modules.ts";
import { Fragments } from "./fragments.ts";
import { layOut } from "./layout.ts";
import { textsOn } from "./members.ts";
import { builtinTarget, Names } from "./names.ts";
import { outsideDocsUrl } from "./outside-docs.ts";
import { fileNameOf, folderOf, type Page, type SiteSources, withoutExtension } from "./pages.ts";
import type { LinkTarget, Resolution, Scope, ScopedText } from "./resolution.ts";
import { SymbolIndex } from "./symbol-index.ts";
import { TargetIndex } from "./target-index.ts";
import { decodeUrl, safeUrl, sourceLink, splitUrl } from "./urls.ts";

export type { LinkTarget, Resolution, Scope };

const IMAGE = /\.(?:png|jpe?g|gif|webp|avif|svg)$/i;
/** Such as `//example.com/a`, which is no label. */
const WITHOUT_SCHEME = /^\/\/[\w-]+\.\w/;
const HAS_SCHEME = /^[^/#?]*:/;
/** Text that came from Bazel's own sources has such placeholders for its documentation site. */
const BAZEL_PLACEHOLDER = /^#?\$\{link (.+)\}$/;
/** GitHub's anchor for a line of a source file. */
const LINE_ANCHOR = /^L\d+/;
/** Where only files can be looked for, a folder is known by one of these. */
const FILES_OF_A_FOLDER = ["BUILD.bazel", "BUILD", "README.md"];

export class Linker {
  readonly home: Page;
  readonly modules: Page[];
  readonly guides: Page[];
  readonly packages: Page[];
  /** All of the above. */
  readonly pages: readonly Page[];
  readonly addresses: Addresses;
  /** About the modules that get no page. */
  readonly refusals: readonly Problem[];

  readonly bazelModules: BazelModules;
  readonly symbols: SymbolIndex;
  readonly targets: TargetIndex;

  private readonly names: Names;
  private readonly fragments: Fragments;
  private readonly byAddress = new Map<string, Page>();
  /** By source path, that path without its extension, and label. */
  private readonly byPath = new Map<string, Page>();
  private readonly existingFiles = new Map<string, boolean>();

  constructor(
    documentation: Documentation,
    private readonly site: SiteSources,
  ) {
    const layout = layOut(documentation, site);
    this.home = layout.home;
    this.modules = layout.modules;
    this.guides = layout.guides;
    this.packages = layout.packages;
    this.pages = [this.home, ...this.guides, ...this.modules, ...this.packages];
    this.addresses = layout.addresses;
    this.refusals = layout.refusals;

    // `a.md` and `a.bzl` are both `a` without their extensions, and the module has the first right.
    for (const page of [this.home, ...this.modules, ...this.guides, ...this.packages]) {
      this.register(page);
    }

    this.bazelModules = new BazelModules(documentation);
    this.symbols = new SymbolIndex(this.modules, this.bazelModules);
    this.targets = new TargetIndex(this.packages, this.bazelModules);
    this.names = new Names(this);
    this.fragments = new Fragments(this.names, [this.home, ...this.guides]);
  }

  /** All the Markdown of the site, page by page. */
  *texts(): Generator<ScopedText> {
    for (const page of this.pages) {
      for (const { markdown, symbol } of textsOn(page)) yield { markdown, page, symbol };
    }
  }

  pageOf(source: string): Page | undefined {
    return this.byPath.get(source);
  }

  /** Whether the run added this page by itself, so that its faults must not fail the run. */
  isUnasked({ guide, source }: Page): boolean {
    return Boolean(guide?.found || this.site.addedModules?.has(source));
  }

  bazelModuleOf(page: Page): BazelModule | undefined {
    return this.bazelModules.ownerOf(page.source);
  }

  /** For the destination of a link or, with `image`, of an image. */
  resolve(url: string, scope: Scope, image = false): Resolution {
    const absolute = safeUrl(WITHOUT_SCHEME.test(url) ? `https:${url}` : url);
    if (absolute) return { target: { url: absolute } };

    const byName = image ? undefined : this.resolveByName(url, scope);
    if (byName) return byName;
    if (HAS_SCHEME.test(url)) return { fault: "scheme" };

    const { path, anchor } = splitUrl(url);
    if (image) return this.resolveImage(path, scope.page);
    if (!path) return this.fragments.resolve(scope.page, anchor, scope);
    return this.resolveFile(this.pathFrom(scope.page, path), anchor, scope);
  }

  /** For a name within a type, such as `File` in `list[File]`. */
  resolveType(name: string, scope: Scope): LinkTarget | undefined {
    return this.names.resolveType(name, scope);
  }

  /** For a name within the text of a value, such as a default. */
  resolveValueName(name: string, value: string, page: Page): LinkTarget | undefined {
    return this.names.resolveInValue(name, value, page);
  }

  /** The name's place in Bazel's own documentation. */
  builtin(name: string): LinkTarget | undefined {
    return builtinTarget(name);
  }

  /** Where others document a rule or provider that has no page here. */
  outsideDocs(reference: SymbolReference): LinkTarget | undefined {
    const url = outsideDocsUrl(reference);
    return url === undefined ? undefined : { url };
  }

  /** Undefined for a destination that is not a name. */
  private resolveByName(url: string, scope: Scope): Resolution | undefined {
    const [placeholder, topic] = BAZEL_PLACEHOLDER.exec(decodeUrl(url)) ?? [];
    if (placeholder && topic) {
      const inManual = resolveLink(placeholder, { types: new Map(), globals: new Map() });
      const manualUrl = safeUrl(inManual ?? "");
      return { target: manualUrl ? { url: manualUrl } : this.names.resolve(topic, scope) };
    }

    // `bzl:?name` comes from Sphinx's markup, where a name may rightly be another project's.
    const [, mayBeUnknown, name] = /^bzl:(\??)(.*)/s.exec(url) ?? [];
    if (name === undefined) return undefined;

    const target = this.names.resolve(name, scope) ?? this.names.resolve(decodeUrl(name), scope);
    if (target) return { target };
    return mayBeUnknown ? { target: this.findForSphinx(name, scope.page) } : { fault: "name" };
  }

  /** Sphinx knows labels, flags by their bare names, and documents without their extensions. */
  private findForSphinx(name: string, from: Page): LinkTarget | undefined {
    const found = this.fragments.findLabel(name) ?? this.targets.findFlag(name, from);
    if (found) return found;

    // After `/`, a document's path starts at Sphinx's source folder.
    const paths = [name, `/docs/${name}`, `/doc/${name}`].map((path) => this.pathFrom(from, path));
    const page = paths.map((path) => this.byPath.get(`${path}.md`)).find(Boolean);
    return page && { page };
  }

  private resolveImage(path: string, from: Page): Resolution {
    const file = this.pathFrom(from, path);
    return IMAGE.test(path) && this.exists(file) ? { target: { asset: file } } : { fault: "file" };
  }

  private resolveFile(file: string, anchor: string, scope: Scope): Resolution {
    const page = this.findPage(file);
    if (page && !LINE_ANCHOR.test(anchor)) {
      const resolution = this.fragments.resolve(page, anchor, scope);
      if (this.isUnasked(page)) return { target: resolution.target };
      // A link to a BUILD file means its source, unless it names one of the targets.
      if (!page.package || (anchor && !resolution.fault)) return resolution;
    }

    const symbol = anchor ? this.fragments.findSymbol(anchor, { page: scope.page }) : undefined;
    if (symbol) return { target: symbol };

    if (!page && !this.isFolder(file, scope.page) && !this.exists(file)) {
      const url = encyclopediaUrl(fileNameOf(file), anchor);
      return url ? { target: { url } } : { fault: "file" };
    }
    return { target: this.sourceOf(file, anchor) ?? (page && { page }) };
  }

  /** By its source, by the name of the page that another tool made of that, or by its folder. */
  private findPage(file: string): Page | undefined {
    const stem = file.replace(/\.(?:md|html)$/, "");
    const candidates = [file, stem, posix.join(file, "README.md"), posix.join(file, "index.md")];
    return (
      candidates.map((path) => this.byPath.get(path)).find(Boolean) ?? this.byAddress.get(stem)
    );
  }

  private sourceOf(file: string, anchor: string): LinkTarget | undefined {
    // The pattern is that of the workspace's own repository.
    if (this.bazelModules.ownerOf(`${file}/`)?.dependency) return undefined;

    const url = sourceLink(this.site.sourceUrl, file);
    if (!url) return undefined;
    return { url: safeUrl(anchor ? `${url}#${anchor}` : url) ?? url };
  }

  /** The path in the workspace that a link on a page names. */
  private pathFrom(page: Page, path: string): string {
    const from = (start: string): string => posix.join(start || ".", path).replace(/\/$/, "");
    if (path.startsWith("/")) return from(this.rootOfLinks(page));

    // The text of a mapped page may be written for where the page is, or for one of its modules.
    const candidates = filesBehind(page.module).map((file) => from(folderOf(file)));
    const found = candidates.find((file) => this.byPath.has(file) || this.exists(file));
    return found ?? from(folderOf(page.source));
  }

  /** As on GitHub, `/` is the root of the git repository, which a nested module shares with us. */
  private rootOfLinks(page: Page): string {
    return this.bazelModules.isDependency(page) ? this.bazelModules.rootOf(page) : "";
  }

  private isFolder(path: string, from: Page): boolean {
    if (path.startsWith("..")) return false;
    if (path === "." || this.site.isFolder?.(path)) return true;
    if (/[^/]\.\w+$/.test(path)) return false;

    // A guide's link is taken on trust. In a docstring, `targets[0](x)` may be no link at all.
    return !from.module || FILES_OF_A_FOLDER.some((name) => this.exists(childOf(path, name)));
  }

  private exists(file: string): boolean {
    return remembered(this.existingFiles, file, () => {
      return !file.startsWith("../") && Boolean(this.site.readAsset?.(file));
    });
  }

  private register(page: Page): void {
    // Of the mapped pages that share a module, the first stands for it.
    for (const file of [page.source, ...filesBehind(page.module)]) {
      const isTaken = mappedPageOf(this.byPath.get(file)?.module) !== undefined;
      if (file && !isTaken) this.byPath.set(file, page);
    }
    // No author has written a link to the address of a package's page.
    if (page.package) return;

    this.byAddress.set(page.address, page);
    for (const alias of [withoutExtension(page.source), page.module?.label]) {
      if (alias && !this.byPath.has(alias)) this.byPath.set(alias, page);
    }
  }
}

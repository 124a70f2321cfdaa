/** Works out where a link or a name leads. A link that it returns is never broken, and never runs a script. */
import { posix } from "node:path";
import type { Problem } from "../base/problem.ts";
import { resolveLink } from "../model/builtin-links.ts";
import type { DocSymbol, Documentation } from "../model/documentation.ts";
import { ownerOf } from "../model/symbols.ts";
import { anchorsOf } from "./anchors.ts";
import { bazelDocsUrl, builtinSpelling, encyclopediaUrl } from "./bazel-docs.ts";
import { textsOf, withoutHidden } from "./members.ts";
import { pageRefusal } from "./page-limit.ts";
import {
  addressOf,
  fileNameOf,
  folderOf,
  HOME,
  type Page,
  type SiteSources,
  withoutExtension,
} from "./pages.ts";
import { type IndexedSymbol, SymbolIndex } from "./symbol-index.ts";
import { decodeUrl, safeUrl, sourceLink } from "./urls.ts";

/** Where a text stands. */
export interface Scope {
  readonly page: Page;
  readonly symbol?: DocSymbol;
}

export type LinkTarget =
  | { readonly page: Page; readonly anchor?: string }
  | { readonly url: string }
  /** A workspace file to copy into the site. */
  | { readonly asset: string };

/** With no target the link is shown as its text. A link may have a fault and still lead to the right page. */
export interface Resolution {
  readonly target?: LinkTarget;
  readonly fault?: "name" | "anchor" | "file" | "scheme";
}

const IMAGE = /\.(?:png|jpe?g|gif|webp|avif|svg)$/i;
const TYPE_KINDS: ReadonlySet<string> = new Set(["type", "provider", "namespace"]);

export class Linker {
  readonly home: Page;
  readonly modules: Page[] = [];
  readonly guides: Page[] = [];
  readonly symbols: SymbolIndex;
  /** About the modules that get no page. */
  readonly refusals: Problem[] = [];
  private readonly byAddress = new Map<string, Page>();
  /** By source path, that path without its extension, and label. */
  private readonly byPath = new Map<string, Page>();
  private readonly anchors = new Map<Page, Map<string, string>>();
  private readonly files = new Map<string, boolean>();

  constructor(
    documentation: Documentation,
    private readonly site: SiteSources,
  ) {
    this.home = this.add({ address: HOME, source: site.home?.path ?? "", guide: site.home });
    const place = (source: string): Page => ({
      source,
      address: addressOf(source, site, this.byAddress),
    });
    for (const module of documentation.modules.map(withoutHidden)) {
      const refusal = pageRefusal(module);
      if (refusal) this.refusals.push(refusal);
      else this.modules.push(this.add({ ...place(module.path), module }));
    }
    for (const guide of site.guides ?? []) {
      if (!this.byPath.get(guide.path)?.guide)
        this.guides.push(this.add({ ...place(guide.path), guide }));
    }
    this.symbols = new SymbolIndex(this.modules);
  }

  /** All the Markdown of the site, page by page. */
  *texts(): Generator<{ readonly markdown: string } & Scope> {
    for (const page of [this.home, ...this.guides])
      if (page.guide) yield { markdown: page.guide.markdown, page };
    for (const page of this.modules)
      for (const text of page.module ? textsOf(page.module) : []) yield { ...text, page };
  }

  pageOf(source: string): Page | undefined {
    return this.byPath.get(source);
  }

  resolve(url: string, scope: Scope, image = false): Resolution {
    const absolute = safeUrl(/^\/\/[\w-]+\.\w/.test(url) ? `https:${url}` : url);
    if (absolute) return { target: { url: absolute } };
    // Text that came from Bazel's own sources has placeholders for its documentation site.
    const [placeholder, topic] = /^#?\$\{link (.+)\}$/.exec(decodeUrl(url)) ?? [];
    if (placeholder && topic && !image) {
      const manual = safeUrl(
        resolveLink(placeholder, { types: new Map(), globals: new Map() }) ?? "",
      );
      return { target: manual ? { url: manual } : this.resolveName(topic, scope) };
    }
    if (url.startsWith("bzl:") && !image) {
      const soft = url.startsWith("bzl:?");
      const name = url.slice(soft ? 5 : 4);
      const target = this.resolveName(name, scope) ?? this.resolveName(decodeUrl(name), scope);
      return target || soft ? { target } : { fault: "name" };
    }
    if (/^[^/#?]*:/.test(url)) return { fault: "scheme" };
    const [, path = "", anchor = ""] = /^([^?#]*)[^#]*#?(.*)$/s.exec(url) ?? [];
    if (!path)
      return image ? { fault: "file" } : this.resolveAnchor(scope.page, decodeUrl(anchor), scope);
    const file = posix.join(
      path.startsWith("/") ? "." : folderOf(scope.page.source),
      decodeUrl(path),
    );
    if (image)
      return IMAGE.test(file) && this.exists(file)
        ? { target: { asset: file } }
        : { fault: "file" };
    return this.resolveFile(file.replace(/\/$/, ""), decodeUrl(anchor), scope);
  }

  /** The nearest thing of that name: in the symbol, in its module, in the site, and last in Bazel itself. */
  resolveName(written: string, scope: Scope): LinkTarget | undefined {
    const name = written.replace(/\(\)$/, "");
    const [, label, inFile] = /^(.*\.(?:bzl|scl))(?:%(.+))?$/.exec(name) ?? [];
    if (label) {
      const file =
        this.byPath.get(label) ??
        this.byPath.get(label.replace(/^(?:@[^/]*)?\/\/:?/, "").replace(":", "/"));
      return file && (inFile ? this.symbols.find(inFile, file) : { page: file });
    }
    // Bazel's pages are not known member by member, so one that this site describes is taken from here alone.
    const isDescribedHere =
      name.includes(".") && this.symbols.find(ownerOf(name))?.symbol.kind === "type";
    return this.documented(name, scope) ?? (isDescribedHere ? undefined : this.builtin(name));
  }

  private documented(name: string, { page, symbol }: Scope): LinkTarget | undefined {
    const anchor = symbol && this.symbols.memberAnchor(symbol, name);
    if (anchor) return { page, anchor };
    const owner = ownerOf(symbol?.name ?? "");
    return (
      (symbol && this.symbols.find(`${symbol.name}.${name}`, page)) ??
      this.symbols.find(name, page) ??
      (owner ? this.symbols.find(`${owner}.${name}`, page) : undefined) ??
      this.symbols.find(name)
    );
  }

  /** Like `resolveName`, but `list` in a type is never a function or attribute that happens to be called so. */
  resolveType(name: string, { page }: Scope): LinkTarget | undefined {
    const found = [this.symbols.find(name, page), this.symbols.find(builtinSpelling(name))];
    const isType = (entry?: IndexedSymbol): boolean =>
      entry?.anchor === entry?.symbol.name && TYPE_KINDS.has(entry?.symbol.kind ?? "");
    const isPlausible = (entry?: IndexedSymbol): boolean =>
      Boolean(entry && (entry.page.module?.builtin || /[A-Z_.]/.test(name)));
    return found.find(isType) ?? found.find(isPlausible) ?? this.builtin(name);
  }

  /** The name's place in Bazel's own documentation. */
  builtin(name: string): LinkTarget | undefined {
    const url = bazelDocsUrl(name);
    return url === undefined ? undefined : { url };
  }

  private resolveAnchor(page: Page, anchor: string, scope: Scope): Resolution {
    if (!anchor) return { target: { page } };
    if (!this.anchors.has(page)) this.anchors.set(page, anchorsOf(page));
    const id = this.anchors.get(page)?.get(anchor);
    const target =
      id === undefined
        ? this.symbolAt(anchor, page === scope.page ? scope : { page })
        : { page, anchor: id };
    return target
      ? { target }
      : { target: page === scope.page ? undefined : { page }, fault: "anchor" };
  }

  /** Links written for Stardoc's pages, which may gather many modules, name a symbol that is now elsewhere. */
  private symbolAt(anchor: string, scope: Scope): LinkTarget | undefined {
    return this.documented(anchor.replace("-_init-", ".").replace("-", "."), scope);
  }

  private resolveFile(file: string, anchor: string, scope: Scope): Resolution {
    const stem = file.replace(/\.(?:md|html)$/, "");
    const candidates = [file, stem, posix.join(file, "README.md"), posix.join(file, "index.md")];
    const page =
      candidates.map((path) => this.byPath.get(path)).find(Boolean) ?? this.byAddress.get(stem);
    if (page && !/^L\d+/.test(anchor)) return this.resolveAnchor(page, anchor, scope);
    const symbol = anchor ? this.symbolAt(anchor, { page: scope.page }) : undefined;
    if (symbol) return { target: symbol };
    // Only files can be looked for, so what looks like a folder is taken on trust.
    const isFolder = !file.startsWith("..") && !scope.page.module && !/[^/]\.\w+$/.test(file);
    if (!page && !isFolder && !this.exists(file)) {
      const url = encyclopediaUrl(fileNameOf(file), anchor);
      return url ? { target: { url } } : { fault: "file" };
    }
    const url = sourceLink(this.site.sourceUrl, file);
    if (url) return { target: { url: safeUrl(anchor ? `${url}#${anchor}` : url) ?? url } };
    return { target: page && { page } };
  }

  private exists(file: string): boolean {
    if (!this.files.has(file))
      this.files.set(file, !file.startsWith("../") && Boolean(this.site.readAsset?.(file)));
    return this.files.get(file) ?? false;
  }

  private add(page: Page): Page {
    this.byAddress.set(page.address, page);
    if (page.source) this.byPath.set(page.source, page);
    for (const alias of [withoutExtension(page.source), page.module?.label]) {
      if (alias && !this.byPath.has(alias)) this.byPath.set(alias, page);
    }
    return page;
  }
}

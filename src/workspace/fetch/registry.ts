/** A Bazel index registry: static files that describe each version of each module. */
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Cache } from "../../host/downloads/cache.ts";
import { causeOf, download, FetchError, shown } from "../../host/downloads/download.ts";
import { safePath } from "../../host/downloads/tree.ts";
import type { ArchiveSource, GitSource } from "../module-file.ts";

export interface RemoteFile {
  readonly path: string;
  readonly url: string;
  readonly integrity: string;
}

/** What a `source.json` says. */
export type RegistrySource =
  | { readonly kind: "local"; readonly path: string }
  | ((ArchiveSource | GitSource) & {
      readonly overlay: readonly RemoteFile[];
      readonly patches: readonly RemoteFile[];
      readonly patchStrip: number;
    });

type Json = Readonly<Record<string, unknown>>;

export class Registry {
  private readonly url: string;
  private readonly isLocal: boolean;
  private settings: Promise<Json> | undefined;

  constructor(
    url: string,
    private readonly cache: Cache,
  ) {
    this.url = url.replace(/\/+$/, "");
    this.isLocal = /^file:/i.test(url);
  }

  moduleFile(name: string, version: string): Promise<Buffer | undefined> {
    return this.published(`${this.folderOf(name, version)}/MODULE.bazel`);
  }

  async source(name: string, version: string): Promise<RegistrySource> {
    const folder = this.folderOf(name, version);
    const url = `${folder}/source.json`;
    const bytes = await this.published(url, (contents) => parseJson(url, contents));
    if (!bytes) throw new FetchError(`${shown(url)} was not found`);
    const json = parseJson(url, bytes);
    const type = text(json.type) || "archive";
    if (type === "local_path" && this.isLocal) {
      const base = text((await this.readSettings()).module_base_path);
      return { kind: "local", path: resolve(fileURLToPath(this.url), base, text(json.path)) };
    }
    const listed = (files: unknown, subfolder: string): RemoteFile[] =>
      Object.entries(files ?? {}).map(([path, integrity]) => {
        const encoded = safePath(path).split("/").map(encodeURIComponent).join("/");
        return {
          path: safePath(path),
          url: `${folder}/${subfolder}/${encoded}`,
          integrity: text(integrity),
        };
      });
    const common = {
      stripPrefix: text(json.strip_prefix),
      overlay: listed(json.overlay, "overlay"),
      patches: listed(json.patches, "patches"),
      patchStrip: Number(json.patch_strip) || 0,
    };
    if (type === "git_repository") {
      const revision = text(json.commit) || text(json.tag);
      return { kind: "git", remote: this.permitted(text(json.remote)), revision, ...common };
    }
    if (type !== "archive")
      throw new FetchError(`${shown(url)} has the type '${type}', which it cannot have there`);
    if (!text(json.integrity)) throw new FetchError(`${shown(url)} states no integrity`);
    const urls = [text(json.url), ...texts(json.mirror_urls)].map((address) =>
      this.permitted(address),
    );
    return { kind: "archive", urls, integrity: text(json.integrity), ...common };
  }

  /** The registry's own mirrors go before an archive's first address. */
  async withMirrors(urls: readonly string[]): Promise<string[]> {
    const path = urls[0]?.replace(/^\w+:\/\//, "");
    const mirrors = texts((await this.readSettings()).mirrors);
    return [
      ...mirrors.map((mirror) => this.permitted(`${mirror.replace(/\/+$/, "")}/${path}`)),
      ...urls,
    ];
  }

  private readSettings(): Promise<Json> {
    const url = `${this.url}/bazel_registry.json`;
    this.settings ??= download(url).then((bytes) => (bytes?.length ? parseJson(url, bytes) : {}));
    return this.settings;
  }

  private folderOf(name: string, version: string): string {
    return `${this.url}/modules/${name}/${version}`;
  }

  /** A published version never changes, so its files are fetched once. A local registry may be edited. */
  private published(url: string, validate?: (bytes: Buffer) => void): Promise<Buffer | undefined> {
    if (this.isLocal) return download(url);
    return this.cache.file(shown(url), async () => {
      const bytes = await download(url);
      if (bytes) validate?.(bytes);
      return bytes;
    });
  }

  /** A registry on the network may not point at this machine's files. */
  private permitted(url: string): string {
    if (this.isLocal || /^((https?|ssh|git):\/\/|\w+@[\w.-]+:)/i.test(url)) return url;
    throw new FetchError(`${shown(this.url)} points to '${url}', which is not on the network`);
  }
}

function parseJson(url: string, bytes: Buffer): Json {
  try {
    return { ...JSON.parse(bytes.toString()) };
  } catch (error) {
    throw new FetchError(`${shown(url)} is not valid JSON: ${causeOf(error)}`);
  }
}

function text(value: unknown): string {
  return typeof value === "string" ? value : "";
}

function texts(value: unknown): string[] {
  return Array.isArray(value) ? value.map(text) : [];
}

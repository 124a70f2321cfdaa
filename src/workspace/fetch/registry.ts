/** A Bazel index registry: static files that describe each version of each module. */
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Cache } from "../../host/downloads/cache.ts";
import { download } from "../../host/downloads/download.ts";
import { causeOf, FetchError, shownAddress } from "../../host/downloads/fetch-error.ts";
import { NETWORK_ADDRESS } from "../../host/downloads/git.ts";
import { safePath } from "../../host/downloads/tree.ts";
import type { ArchiveSource, GitSource } from "../module-file.ts";

/** A patch or an overlay file that the registry holds. */
export interface RemoteFile {
  readonly path: string;
  readonly url: string;
  readonly integrity: string;
}

/** What the registry changes in a module's files once they are downloaded. */
interface Changes {
  readonly overlay: readonly RemoteFile[];
  readonly patches: readonly RemoteFile[];
  readonly patchStrip: number;
}

export type RemoteSource = (ArchiveSource | GitSource) & Changes;

/** What a `source.json` says. */
export type RegistrySource = RemoteSource | { readonly kind: "local"; readonly path: string };

type Json = Readonly<Record<string, unknown>>;

export class Registry {
  private readonly url: string;
  private readonly isLocal: boolean;
  private settings: Promise<Json> | undefined;

  constructor(
    url: string,
    private readonly cache: Cache,
  ) {
    this.url = withoutFinalSlash(url);
    this.isLocal = /^file:/i.test(url);
  }

  /** Undefined if the registry does not have this version. */
  moduleFile(name: string, version: string): Promise<Buffer | undefined> {
    return this.published(`${this.folderOf(name, version)}/MODULE.bazel`);
  }

  async source(name: string, version: string): Promise<RegistrySource> {
    const folder = this.folderOf(name, version);
    const url = `${folder}/source.json`;
    const refusal = (complaint: string): FetchError =>
      new FetchError(`${shownAddress(url)} ${complaint}`);

    const bytes = await this.published(url, (contents) => parseJson(url, contents));
    if (!bytes) throw refusal("was not found");
    const json = parseJson(url, bytes);

    const type = text(json.type) || "archive";
    if (type === "local_path" && this.isLocal) {
      return { kind: "local", path: await this.localPath(text(json.path)) };
    }

    const common = {
      stripPrefix: text(json.strip_prefix),
      overlay: remoteFiles(json.overlay, `${folder}/overlay`),
      patches: remoteFiles(json.patches, `${folder}/patches`),
      patchStrip: Number(json.patch_strip) || 0,
    };
    if (type === "git_repository") {
      const remote = this.permitted(text(json.remote));
      const revision = text(json.commit) || text(json.tag);
      // Bazel's own registry code asks for the submodules' submodules too.
      const submodules = json.init_submodules === true ? "recursive" : "none";
      return { kind: "git", remote, revision, submodules, ...common };
    }
    if (type !== "archive") throw refusal(`has the type '${type}', which it cannot have there`);

    const integrity = text(json.integrity);
    if (!integrity) throw refusal("states no integrity");
    const addresses = [text(json.url), ...texts(json.mirror_urls)];
    const urls = addresses.map((address) => this.permitted(address));
    return { kind: "archive", urls, integrity, ...common };
  }

  /** Puts the registry's own mirrors of an archive's first address before all its addresses. */
  async withMirrors(urls: readonly string[]): Promise<string[]> {
    const { mirrors } = await this.readSettings();
    const hostAndPath = urls[0]?.replace(/^\w+:\/\//, "");
    const mirrored = texts(mirrors).map((mirror) =>
      this.permitted(`${withoutFinalSlash(mirror)}/${hostAndPath}`),
    );
    return [...mirrored, ...urls];
  }

  private async localPath(path: string): Promise<string> {
    const settings = await this.readSettings();
    return resolve(fileURLToPath(this.url), text(settings.module_base_path), path);
  }

  private readSettings(): Promise<Json> {
    const url = `${this.url}/bazel_registry.json`;
    this.settings ??= download(url).then((bytes) => (bytes?.length ? parseJson(url, bytes) : {}));
    return this.settings;
  }

  private folderOf(name: string, version: string): string {
    return `${this.url}/modules/${name}/${version}`;
  }

  /**
   * A published version never changes, so its files are fetched once, and kept unless `validate`
   * throws. A local registry may be edited, so it is read each time.
   */
  private published(url: string, validate?: (bytes: Buffer) => void): Promise<Buffer | undefined> {
    if (this.isLocal) return download(url);

    return this.cache.file(shownAddress(url), async () => {
      const bytes = await download(url);
      if (bytes) validate?.(bytes);
      return bytes;
    });
  }

  /** A registry on the network may not point at this machine's files. */
  private permitted(address: string): string {
    if (this.isLocal || NETWORK_ADDRESS.test(address)) return address;

    const registry = shownAddress(this.url);
    throw new FetchError(`${registry} points to '${address}', which is not on the network`);
  }
}

/** Reads an object of integrities by path, whose files lie below the address `folder`. */
function remoteFiles(integrities: unknown, folder: string): RemoteFile[] {
  return Object.entries(integrities ?? {}).map(([written, integrity]) => {
    const path = safePath(written);
    const encoded = path.split("/").map(encodeURIComponent).join("/");
    return { path, url: `${folder}/${encoded}`, integrity: text(integrity) };
  });
}

function parseJson(url: string, bytes: Buffer): Json {
  try {
    // The copy makes an object even of `null`.
    return { ...JSON.parse(bytes.toString()) };
  } catch (error) {
    throw new FetchError(`${shownAddress(url)} is not valid JSON: ${causeOf(error)}`);
  }
}

function withoutFinalSlash(url: string): string {
  return url.replace(/\/+$/, "");
}

function text(value: unknown): string {
  return typeof value === "string" ? value : "";
}

function texts(value: unknown): string[] {
  return Array.isArray(value) ? value.map(text) : [];
}

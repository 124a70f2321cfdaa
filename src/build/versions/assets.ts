import type { OutputFile } from "../../render/renderer.ts";
import type { SiteOptions } from "../../render/site-options.ts";

/** Notes the workspace files that rendering a version asks for, so that it can be repeated without the workspace. */
export class AssetLog {
  private readonly assets = new Map<string, Uint8Array | undefined>();
  private readonly written = new WeakSet<Uint8Array>();

  constructor(private readonly source: SiteOptions["readAsset"]) {}

  readonly read = (path: string): Uint8Array | undefined => {
    if (!this.assets.has(path)) this.assets.set(path, this.source?.(path));
    return this.assets.get(path);
  };

  noteWritten({ contents }: OutputFile): void {
    if (typeof contents !== "string") this.written.add(contents);
  }

  /** A file that was only looked for, as a link's target, is stored empty: its contents are not ours to publish. */
  toStore(): Map<string, Uint8Array> {
    const found = [...this.assets].flatMap(([path, bytes]) =>
      bytes ? [[path, bytes] as const] : [],
    );
    return new Map(
      found.map(([path, bytes]) => [path, this.written.has(bytes) ? bytes : new Uint8Array()]),
    );
  }
}

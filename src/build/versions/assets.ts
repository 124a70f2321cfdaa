/** Notes what rendering a version asks of its workspace, so that it can be repeated without it. */
import { remembered } from "../../base/memo.ts";
import type { OutputFile } from "../../render/renderer.ts";
import type { OwnPages } from "./version.ts";

export class AssetLog {
  private readonly assets = new Map<string, Uint8Array | undefined>();
  private readonly folders = new Set<string>();
  private readonly written = new WeakSet<Uint8Array>();

  constructor(private readonly source: OwnPages) {}

  readonly readAsset = (path: string): Uint8Array | undefined =>
    remembered(this.assets, path, () => this.source.readAsset?.(path));

  readonly isFolder = (path: string): boolean => {
    const isFolder = this.source.isFolder?.(path) ?? false;
    if (isFolder) this.folders.add(path);
    return isFolder;
  };

  noteWritten({ contents }: OutputFile): void {
    if (typeof contents !== "string") this.written.add(contents);
  }

  /**
   * A file that is only a link's target is given empty, as its contents are not ours to publish.
   */
  filesToStore(): Map<string, Uint8Array> {
    const files = new Map<string, Uint8Array>();
    for (const [path, bytes] of this.assets) {
      if (bytes) files.set(path, this.written.has(bytes) ? bytes : new Uint8Array());
    }
    return files;
  }

  foldersToStore(): string[] {
    return [...this.folders].sort();
  }
}

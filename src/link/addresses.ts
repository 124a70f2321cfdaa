/** Hands out the paths of an output folder, so that no two are the same file on any system. */
import { remembered } from "../base/memo.ts";
import { isReserved, withoutDotFolders } from "./pages.ts";

export class Addresses {
  private readonly taken = new Set<string>();
  private readonly claimed = new Map<string, string>();

  has(address: string): boolean {
    return this.taken.has(asOnDisk(address));
  }

  take(address: string): void {
    this.taken.add(asOnDisk(address));
  }

  /** Takes `wanted` or, if that is not free, `wanted-2` and so on. Dot folders are avoided. */
  takeFree(wanted: string, extension = ""): string {
    const stem = withoutDotFolders(wanted);
    let address = stem + extension;
    for (let count = 2; this.has(address) || isReserved(address); count++) {
      // All below `_bzldoc/` is reserved, whatever its ending.
      address = `${stem.replace(/^_bzldoc\//i, "bzldoc/")}-${count}${extension}`;
    }
    this.take(address);
    return address;
  }

  /** The address of a page of the site's own. Asking again gives the same answer. */
  claim(wanted: string): string {
    return remembered(this.claimed, wanted, () => this.takeFree(wanted));
  }
}

/** On macOS and Windows, `Toolchains.html` would overwrite `toolchains.html`. */
function asOnDisk(address: string): string {
  return address.normalize().toLowerCase();
}

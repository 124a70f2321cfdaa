/** Finds the guides that nobody named, and their order. None of this can fail a run. */
import { join } from "node:path";
import { remembered } from "../base/memo.ts";
import { childOf, parentOf } from "../base/paths.ts";
import { listDirectory } from "../host/disk.ts";
import {
  inReadingOrder,
  isFragment,
  isGeneratedPage,
  isStub,
  isSummary,
} from "../manual/guides/choose.ts";
import { type Entry, readMkdocsNav, readSummary } from "../manual/guides/outline.ts";
import { readToctrees } from "../manual/guides/toctree.ts";
import { scanWorkspace, type WorkspaceScan } from "../manual/scan/index.ts";
import type { Documentation } from "../model/documentation.ts";
import { INVENTORY_FILE, readInventory } from "../output/inventory.ts";
import type { Guide } from "../render/site-options.ts";
import { fromBytes } from "../starlark/index.ts";
import type { OpenWorkspace } from "../workspace/index.ts";
import { markdownFilesBelow } from "./named-guides.ts";

export interface FoundGuides {
  readonly guides: Guide[];
  readonly outline: Entry[];
}

interface Search {
  readonly workspace: OpenWorkspace;
  readonly documentation?: Documentation;
  /** The home page's text, which a guide may only repeat. */
  readonly homeText: string | undefined;
  readonly note?: (text: string) => void;
}

const GUIDE_FOLDERS = ["docs", "doc"];
const MKDOCS_FILES = ["mkdocs.yml", "mkdocs.yaml"];

export async function findGuides(search: Search): Promise<FoundGuides> {
  const { workspace, documentation, homeText, note } = search;
  // Only the listing tells `docs` from `Docs` or from a link, on every system.
  const folders = listDirectory(workspace.root)
    .filter((entry) => entry.isDirectory() && GUIDE_FOLDERS.includes(entry.name))
    .map(({ name }) => name);
  const inFolders = folders.flatMap((folder) => markdownFilesBelow(workspace, folder));
  const readmes = nestedReadmes(workspace, documentation);
  if (inFolders.length + readmes.length === 0) return { guides: [], outline: [] };

  const scan = await scanWorkspace(workspace);
  const isOurOutput = outputTester(workspace.root);
  const candidates = inFolders.filter((path) => {
    return !isSummary(path) && !isFragment(path) && !isOurOutput(path);
  });

  const guides: Guide[] = [];
  for (const path of [...inReadingOrder(candidates), ...readmes]) {
    const markdown = textOf(path, scan);
    if (markdown === undefined) {
      note?.(`Passed over the guide ${path}, which is too large or lies outside the workspace.`);
    } else if (!isGeneratedPage(markdown) && !isStub(markdown) && markdown !== homeText) {
      guides.push({ path, markdown, found: true });
    }
  }

  let outline = await findOutline(folders, inFolders, scan, note);
  if (outline.length === 0) {
    outline = readToctrees(new Map(guides.map(({ path, markdown }) => [path, markdown])));
  }
  return { guides, outline };
}

/** A nested module's README is to it what the home page is to the site. */
function nestedReadmes(
  { root }: OpenWorkspace,
  documentation: Documentation | undefined,
): string[] {
  const { bazelModules = [], modules = [] } = documentation ?? {};
  return bazelModules.flatMap(({ folder, dependency }) => {
    if (folder === "" || dependency) return [];
    const isShown = modules.some(
      ({ path, secondary }) => !secondary && path.startsWith(`${folder}/`),
    );
    const hasReadme = listDirectory(join(root, folder)).some(({ name }) => name === "README.md");
    return isShown && hasReadme ? childOf(folder, "README.md") : [];
  });
}

/** A page from the user's own template has no mark, but the inventory above it lists it. */
function outputTester(root: string): (path: string) => boolean {
  const listed = new Map<string, Set<string>>();
  const listedIn = (folder: string): Set<string> =>
    remembered(listed, folder, () => {
      const entries = readInventory(join(root, folder, INVENTORY_FILE));
      return new Set(entries.map(({ path }) => childOf(folder, path)));
    });

  return (path) => {
    let folder = path;
    do {
      folder = parentOf(folder);
      if (listedIn(folder).has(path)) return true;
    } while (folder !== "");
    return false;
  };
}

/** The outermost file that gives an order decides. */
async function findOutline(
  folders: readonly string[],
  markdownFiles: readonly string[],
  scan: WorkspaceScan,
  note: Search["note"],
): Promise<Entry[]> {
  const mkdocs = ["", ...folders].flatMap((folder) => MKDOCS_FILES.map((n) => childOf(folder, n)));
  const paths = ["SUMMARY.md", ...markdownFiles.filter(isSummary), ...mkdocs];
  paths.sort((a, b) => a.split("/").length - b.split("/").length);

  for (const path of paths) {
    const file = { path, text: textOf(path, scan) ?? "" };
    const outline = isSummary(path) ? readSummary(file) : await readMkdocsNav(file);
    if (!outline) note?.(`Passed over the order of guides in ${path}, which is not valid YAML.`);
    else if (outline.length > 0) return outline;
  }
  return [];
}

/** The scan gives no warning of a wrong encoding, which `--strict` would make an error. */
function textOf(path: string, scan: WorkspaceScan): string | undefined {
  const bytes = scan.read(path);
  return bytes === undefined ? undefined : fromBytes(bytes);
}

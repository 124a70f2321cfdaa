/**
 * What a versioned site keeps about itself, so that a later run can render every version again:
 * `versions.json`, and for each version its model and its guides with their images.
 * docs/versions.md describes the formats. New fields are optional, so the format's version stays.
 */

import { join } from "node:path";
import { ProblemError } from "../../base/problem.ts";
import { decodeDocumentation, encodeDocumentation } from "../../codecs/json.ts";
import { isWithin, realPath } from "../../host/disk.ts";
import { linkStatusOf, readUtf8 } from "../../host/files.ts";
import { isSafePath } from "../../output/folder.ts";
import type { OutputFile } from "../../render/renderer.ts";
import type { Guide, OutlineEntry } from "../../render/site-options.ts";
import type { AssetLog } from "./assets.ts";
import { folderOf, isVersionName, type Lineup, type OwnPages, type Version } from "./version.ts";

const FORMAT_VERSION = 1;
const VERSION_LIST = "versions.json";

function storedPaths(name: string): { model: string; pages: string } {
  const folder = `_bzldoc/versions/${folderOf(name)}`;
  return { model: `${folder}/model.json`, pages: `${folder}/pages.json` };
}

function encode(path: string, value: object): OutputFile {
  return {
    path,
    contents: `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...value }, null, 2)}\n`,
  };
}

/** What `versions.json` says. */
export interface VersionList {
  /** From newest to oldest. */
  readonly names: readonly string[];
  readonly namedLatest?: string;
}

export function versionList({ versions, latest, isLatestNamed }: Lineup): OutputFile {
  return encode(VERSION_LIST, {
    latest: latest.name,
    latestIsNamed: isLatestNamed || undefined,
    versions: versions.map(({ name }) => ({ name, folder: folderOf(name) })).reverse(),
  });
}

/** `assets` has seen the version being rendered. */
export function storedFiles(version: Version, assets: AssetLog): readonly OutputFile[] {
  if (version.stored) return version.stored;

  const { name, documentation, unreadable } = version;
  const { home, namedHome, guides, outline, sourceUrl } = version.pages;
  const files = [...assets.filesToStore()].map(([path, bytes]) => {
    return { path, base64: Buffer.from(bytes).toString("base64") };
  });
  const folders = assets.foldersToStore();
  const added = version.pages.addedModules?.size ? [...version.pages.addedModules] : undefined;
  const pages = { home, namedHome, guides, outline, sourceUrl, unreadable, added, files, folders };

  const paths = storedPaths(name);
  return [
    { path: paths.model, contents: encodeDocumentation(documentation) },
    encode(paths.pages, pages),
  ];
}

/** The site in `root` has no versions if it has no list, or one that another tool wrote. */
export function readVersionList(root: string): VersionList {
  if (!linkStatusOf(join(root, VERSION_LIST))) return { names: [] };
  const list = parse(readStored(root, VERSION_LIST));
  if (!("formatVersion" in list)) return { names: [] };
  checkFormat(list, VERSION_LIST);

  const { versions, latest, latestIsNamed } = list;
  const isEntry = (entry: unknown): entry is { name: string } =>
    hasTexts(entry, ["name"]) && isVersionName(entry.name);
  if (!isListOf(versions, isEntry)) throw damaged(VERSION_LIST, "has no valid list of versions");

  const names = versions.map(({ name }) => name);
  const namedLatest = latestIsNamed === true ? names.find((name) => name === latest) : undefined;
  return { names, namedLatest };
}

export async function readStoredVersion(root: string, name: string): Promise<Version> {
  const paths = storedPaths(name);
  const modelFile = readStored(root, paths.model);
  const pagesFile = readStored(root, paths.pages);
  const stored = parse(pagesFile);
  checkFormat(stored, paths.pages);

  const { home, guides = [], outline, sourceUrl } = stored;
  const { unreadable = [], added = [], files = [], folders = [] } = stored;
  const isValid =
    (home === undefined || isGuide(home)) &&
    (outline === undefined || isOutline(outline)) &&
    (sourceUrl === undefined || isText(sourceUrl)) &&
    isListOf(guides, isGuide) &&
    isListOf(unreadable, isText) &&
    isListOf(added, isText) &&
    isListOf(folders, isText) &&
    isListOf(files, (file) => hasTexts(file, ["path", "base64"]));
  if (!isValid) throw damaged(paths.pages, "does not have the expected fields");

  const assets = new Map(files.map(({ path, base64 }) => [path, Buffer.from(base64, "base64")]));
  const pages: OwnPages = {
    home,
    namedHome: stored.namedHome === true,
    guides,
    outline,
    addedModules: new Set(added),
    sourceUrl,
    readAsset: (path) => assets.get(path),
    isFolder: (path) => folders.includes(path),
  };
  const documentation = await decodeDocumentation(modelFile.contents, modelFile.path);
  return { name, documentation, unreadable, pages, stored: [modelFile, pagesFile] };
}

function readStored(root: string, path: string): { path: string; contents: string } {
  const file = realPath(join(root, path));
  // A link on the branch could lead to any file of this machine.
  const isPresent = file !== undefined && isWithin(root, file) && linkStatusOf(file)?.isFile();
  if (!isPresent) throw damaged(path, "is missing");
  return { path, contents: readUtf8(file) };
}

function parse({ path, contents }: { path: string; contents: string }): Record<string, unknown> {
  try {
    return Object(JSON.parse(contents.trimStart()));
  } catch {
    throw damaged(path, "is not valid JSON");
  }
}

function checkFormat({ formatVersion }: Record<string, unknown>, path: string): void {
  if (typeof formatVersion !== "number") throw damaged(path, "has no format version");
  if (formatVersion <= FORMAT_VERSION) return;
  const complaint = `has format version ${formatVersion}, and this bzldoc reads up to version ${FORMAT_VERSION}`;
  throw damaged(path, complaint, "Upgrade bzldoc.");
}

function damaged(
  path: string,
  complaint: string,
  hint = "Restore it from the branch's history. A version can also be published again, or dropped with --remove-version.",
): ProblemError {
  const message = `the published ${path} ${complaint}`;
  return new ProblemError({ code: "invalid-published-site", severity: "error", message, hint });
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}

function isListOf<Item>(value: unknown, isItem: (item: unknown) => item is Item): value is Item[] {
  return Array.isArray(value) && value.every(isItem);
}

function hasTexts<const Key extends string>(
  value: unknown,
  keys: readonly Key[],
): value is Record<Key, string> {
  return keys.every((key) => isText(Object(value)[key]));
}

function isGuide(value: unknown): value is Guide {
  return hasTexts(value, ["path", "markdown"]) && isSafePath(value.path);
}

function isOutline(value: unknown): value is OutlineEntry[] {
  return isListOf(value, (entry): entry is OutlineEntry => {
    const { title = "", path = "", children = [] } = Object(entry);
    return entry !== null && isText(title) && isText(path) && isOutline(children);
  });
}

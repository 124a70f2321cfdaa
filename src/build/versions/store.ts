/**
 * What a versioned site keeps about itself, so that a later run can render every version again: `versions.json`, and
 * for each version its model and its guides with their images. docs/versions.md describes the formats.
 */

import { join } from "node:path";
import { ProblemError } from "../../base/problem.ts";
import { decodeDocumentation, encodeDocumentation } from "../../codecs/json.ts";
import { isWithin, realPath } from "../../host/disk.ts";
import { linkStatusOf, readUtf8 } from "../../host/files.ts";
import { isSafePath } from "../../output/folder.ts";
import type { OutputFile } from "../../render/renderer.ts";
import type { Guide } from "../../render/site-options.ts";
import { folderOf, isVersionName, type Version } from "./version.ts";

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

/** `names` go from newest to oldest. */
export function versionList(names: readonly string[], latest: string): OutputFile {
  return encode(VERSION_LIST, {
    latest,
    versions: names.map((name) => ({ name, folder: folderOf(name) })),
  });
}

export function storedFiles(
  version: Version,
  assets: ReadonlyMap<string, Uint8Array>,
): readonly OutputFile[] {
  if (version.stored) return version.stored;
  const { name, documentation, unreadable, pages } = version;
  const files = [...assets].map(([path, bytes]) => ({
    path,
    base64: Buffer.from(bytes).toString("base64"),
  }));
  const { home, guides, sourceUrl } = pages;
  return [
    { path: storedPaths(name).model, contents: encodeDocumentation(documentation) },
    encode(storedPaths(name).pages, { home, guides, sourceUrl, unreadable, files }),
  ];
}

/** The names of the versions of the site in `root`; none if it has no list, or one that another tool wrote. */
export function readVersionNames(root: string): string[] {
  if (!linkStatusOf(join(root, VERSION_LIST))) return [];
  const list = parse(readStored(root, VERSION_LIST));
  if (!("formatVersion" in list)) return [];
  checkFormat(list, VERSION_LIST);
  const { versions } = list;
  const isEntry = (entry: unknown): entry is { name: string } =>
    hasTexts(entry, ["name"]) && isVersionName(entry.name);
  if (!isListOf(versions, isEntry)) throw damaged(VERSION_LIST, "has no valid list of versions");
  return versions.map(({ name }) => name);
}

export async function readVersion(root: string, name: string): Promise<Version> {
  const paths = storedPaths(name);
  const [model, pagesFile] = [readStored(root, paths.model), readStored(root, paths.pages)];
  const stored = parse(pagesFile);
  checkFormat(stored, paths.pages);
  const { home, guides = [], sourceUrl, unreadable = [], files = [] } = stored;
  const valid =
    (home === undefined || isGuide(home)) &&
    (sourceUrl === undefined || isText(sourceUrl)) &&
    isListOf(guides, isGuide) &&
    isListOf(unreadable, isText) &&
    isListOf(files, (file) => hasTexts(file, ["path", "base64"]));
  if (!valid) throw damaged(paths.pages, "does not have the expected fields");
  const assets = new Map(files.map(({ path, base64 }) => [path, Buffer.from(base64, "base64")]));
  return {
    name,
    documentation: await decodeDocumentation(model.contents, model.path),
    unreadable,
    pages: { home, guides, sourceUrl, readAsset: (path) => assets.get(path) },
    stored: [model, pagesFile],
  };
}

function readStored(root: string, path: string): { path: string; contents: string } {
  const file = realPath(join(root, path));
  if (file === undefined || !isWithin(root, file) || !linkStatusOf(file)?.isFile())
    throw damaged(path, "is missing");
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
  const { source = "", section = "" } = Object(value);
  return (
    hasTexts(value, ["path", "markdown"]) &&
    isSafePath(value.path) &&
    isText(source) &&
    isText(section)
  );
}

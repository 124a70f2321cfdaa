/**
 * Finds where a run leads outside its repository without the user having asked for that.
 *
 * People run a bare command in a fresh clone, whose `bzldoc.json` and symbolic links somebody else
 * wrote. These keep working, but each way out gets a notice, and the file alone cannot allow
 * replacing what lies out there. Options are judged by their type, so a new one is covered unless
 * it is listed below as an exception.
 *
 * With `{"out": "../site", "overwrite": true}` in a file that was found, the pages go to `../site`,
 * a notice says so, and `overwrite` is withheld. With `--config bzldoc.json` both simply apply.
 */
import { dirname, isAbsolute, resolve } from "node:path";
import { withoutCredentials } from "../base/credentials.ts";
import { Boundary } from "../host/boundary.ts";
import { exists } from "../host/disk.ts";
import { shownPath } from "../host/shown-path.ts";
import { flagName, type Option, type OptionTable } from "./option.ts";
import { isPathInput } from "./root.ts";

/** Addresses that pages link to, and that bzldoc never opens. */
const ONLY_LINKED = new Set(["baseUrl", "sourceUrl", "issuesUrl"]);
/** Folders whose readers and writers refuse a link that leaves them. */
const SEALED = new Set(["workspace", "repo", "vendorDir", "cacheDir", "out"]);
/** Texts that are a git ref or a remote's name, unless they are a path or an address. */
const MAYBE_PLACES = new Set(["old", "new", "remote"]);
/** The options that allow changing others' files, each with the options that say where. */
const PERMISSIONS = { overwrite: ["out", "remote"], update: ["translation"] };

export interface Choices {
  readonly options: OptionTable;
  readonly settings: Readonly<Record<string, unknown>>;
  /** The workspace, unless the settings name one. */
  readonly workspace: string;
  /** The configuration, if it was found rather than named. */
  readonly foundFile: string | undefined;
  /** What the configuration says, by key. A flag may have replaced it or added to it. */
  readonly configured: (key: string) => unknown[];
  /** What the command line or the library's caller says, by key. */
  readonly given: ReadonlyMap<string, unknown>;
}

export interface Reach {
  /** One sentence for each way out. */
  readonly notices: readonly string[];
  /** The keys of the permissions that the configuration gives, and that do not apply. */
  readonly withheld: readonly string[];
  /** Says that a download goes to a place. Present if nobody but a found file allows downloads. */
  readonly downloadNotice?: (place: string) => string;
}

/** Runs `work` after telling of each way out, and tells of each download as it begins. */
export async function withNotices<Result>(
  { notices, downloadNotice }: Reach,
  tell: (notice: string) => void,
  work: () => Promise<Result>,
): Promise<Result> {
  for (const notice of notices) tell(notice);
  if (!downloadNotice) return work();
  const { watchingContacts } = await import("../host/downloads/contacts.ts");
  return watchingContacts((place) => tell(downloadNotice(place)), work);
}

export function reachOf(choices: Choices): Reach {
  const { options, settings, foundFile, given } = choices;
  // All that Bazel gives an action is a link.
  if (settings.manifest !== undefined) return { notices: [], withheld: [] };

  const [workspace = choices.workspace] = textsIn(settings.workspace);
  const boundary = new Boundary(foundFile === undefined ? workspace : dirname(foundFile));
  const noticesByKey = new Map<string, string[]>();
  for (const [key, option] of Object.entries(options)) {
    noticesByKey.set(key, noticesFor(key, option, choices, boundary));
  }

  const leadsOutside = (key: string): boolean => {
    if (noticesByKey.get(key)?.length) return true;
    // The user may have named the place, but has not seen a found file's permission.
    if (foundFile === undefined || options[key]?.type !== "path") return false;
    return textsIn(settings[key]).some((path) => boundary.outsideDestination(path) !== undefined);
  };
  const withheld = Object.entries(PERMISSIONS)
    .filter(([key, places]) => settings[key] && !given.has(key) && places.some(leadsOutside))
    .map(([key]) => key);

  const notices = [
    ...[...noticesByKey.values()].flat(),
    ...withheld.map((key) => `outside the repository, only --${key} counts, and not "${key}"`),
  ];
  if (foundFile === undefined || !settings.fetch || given.has("fetch"))
    return { notices, withheld };
  const downloadNotice = (place: string): string =>
    `"fetch" in ${shownPath(foundFile)} leads to a download from ${place}`;
  return { notices, withheld, downloadNotice };
}

function noticesFor(key: string, option: Option, choices: Choices, boundary: Boundary): string[] {
  if (option.fields) return noticesForFields(key, option.fields, choices, boundary);

  const { settings, foundFile, configured, given } = choices;
  const typed = new Set(textsIn(given.get(key)));
  const unseen = new Set(foundFile === undefined ? [] : textsIn(configured(key)));

  const linkNotice = (path: string): string =>
    `a symbolic link takes ${shownPath(path)} (${flagName(key)}) outside the repository, ` +
    `to ${boundary.outsideDestination(path)}`;
  const fileNotice = (place: string): string =>
    `"${key}" in ${shownPath(foundFile ?? "")} leads outside the repository, to ${place}`;

  return textsIn(settings[key]).flatMap((text) => {
    const isUnseen = unseen.has(text) && !typed.has(text);
    if (isOpenedAddress(key, option, text, settings)) {
      return isUnseen ? fileNotice(withoutCredentials(text)) : [];
    }

    const path = pathIn(key, option, text);
    if (path === undefined) return [];
    const destination = boundary.outsideDestination(path);
    if (destination === undefined) {
      const isReadWhole = option.type === "path" && !SEALED.has(key);
      return isReadWhole ? boundary.linksLeaving(path).map(linkNotice) : [];
    }
    if (boundary.isLeftByLink(path)) return linkNotice(path);
    return isUnseen ? fileNotice(destination) : [];
  });
}

/** The fields of a list of objects are judged as if each were an option with a list of values. */
function noticesForFields(
  key: string,
  fields: OptionTable,
  choices: Choices,
  boundary: Boundary,
): string[] {
  return Object.entries(fields).flatMap(([field, option]) => {
    const name = `${key}.${field}`;
    const valuesIn = (objects: unknown): unknown[] =>
      [objects].flat(2).map((object) => Object(object)[field]);
    const ofField: Choices = {
      ...choices,
      settings: { [name]: valuesIn(choices.settings[key]) },
      configured: () => valuesIn(choices.configured(key)),
      given: new Map([[name, valuesIn(choices.given.get(key))]]),
    };
    return noticesFor(name, option, ofField, boundary);
  });
}

function isOpenedAddress(
  key: string,
  { type }: Option,
  text: string,
  settings: Choices["settings"],
): boolean {
  if (key === "remote") return text.includes(":");
  if (key === "registry") return settings.fetch === true;
  return type === "url" && text !== "" && !ONLY_LINKED.has(key);
}

/** The absolute path that a value names, if it names one. */
function pathIn(key: string, { type }: Option, text: string): string | undefined {
  if (type === "path") return isAbsolute(text) ? text : undefined;
  if (type === "input" && isPathInput(text)) return text;
  // git starts a remote's path at the workspace, so it need not exist from here.
  if (key === "remote" && /[/\\]/.test(text)) return resolve(text);
  const mayBePath = type === "input" || MAYBE_PLACES.has(key);
  return mayBePath && exists(text) ? resolve(text) : undefined;
}

/** The texts of a single value, a list or a map. */
function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  if (value instanceof Map) return [...value.values()].flatMap(textsIn);
  return Array.isArray(value) ? value.flatMap(textsIn) : [];
}

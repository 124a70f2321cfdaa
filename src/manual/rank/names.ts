/** What the names of folders and files suggest. This is the weakest evidence. */
import { NOT_PUBLIC } from "../../workspace/discover.ts";

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join("|")})$`, "i");

const TEST_FOLDER = anyOf("test[_-].+", ".+[_-]tests", "bench(marks?)?", "fixtures?");
const INNER_FOLDER = anyOf("impl", "_.+", "3rd[_-]?party", "external");
const CHORE_FOLDER = anyOf("releases?", "releasing", "release[_-].+", "dev[_-]?tools");
/** Deeper in the tree, `docs` and `scripts` are as likely to be what the rules are about. */
const CHORE_FOLDER_AT_TOP = anyOf(
  "docs?",
  "ci",
  "scripts",
  "distro",
  "distribution",
  "dev",
  "hack",
);

const INNER_FILE = anyOf("_.+", "(.+_)?(internal|private)(_.+)?", "(.+_)?impl");
const CHORE_FILE = anyOf("dev_.+", ".+_dev(_.+)?", "version");

/** Why a folder is probably not for users. Its path starts at its Bazel module's root. */
export function objectionToFolder(folder: string): string | undefined {
  for (const [depth, name] of folder.split("/").entries()) {
    const isChore = CHORE_FOLDER.test(name) || (depth === 0 && CHORE_FOLDER_AT_TOP.test(name));
    if (isChore) return `It lies in ${name}/, which usually serves the project's own upkeep.`;
    if (TEST_FOLDER.test(name)) return `It lies in ${name}/, which usually holds tests.`;
    if (INNER_FOLDER.test(name) || NOT_PUBLIC.test(name)) {
      return `It lies in ${name}/, which usually holds nothing for users.`;
    }
  }
  return undefined;
}

/** Why a file of this name is probably not for users. */
export function objectionToFileName(name: string): string | undefined {
  const stem = name.replace(/\.(bzl|scl)$/, "");
  if (CHORE_FILE.test(stem)) return "Its name suggests that it serves the project's own upkeep.";
  if (INNER_FILE.test(stem)) return "Its name suggests that it is internal.";
  return undefined;
}

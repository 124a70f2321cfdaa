/** The rule set that is measured. It is always a copy, because Bazel's part changes its files. */
import { cpSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { extract } from "../src/index.ts";

export interface Subject {
  readonly root: string;
  /** The modules to document, by their paths from the root. */
  readonly files: readonly string[];
  /** Copies of the dependencies, by module name. */
  readonly repos: ReadonlyMap<string, string>;
}

/** The flags with which a script's user chooses the files and gives the dependencies. */
export const SUBJECT_FLAGS = {
  repo: {
    type: "string",
    array: true,
    default: [] as string[],
    describe: "NAME=DIR, for a dependency of the rule set",
  },
  include: {
    type: "string",
    array: true,
    default: [] as string[],
    describe: "Globs that choose its files",
  },
} as const;

interface Choice {
  readonly repo: readonly string[];
  readonly include: readonly string[];
}

/** `npm run` changes the folder, and keeps the user's in INIT_CWD. */
export function usersPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? "", path);
}

export async function copySubject(
  workspace: string,
  { repo, include }: Choice,
  scratch: string,
): Promise<Subject> {
  const root = copy(workspace, join(scratch, "workspace"));
  const repos = new Map<string, string>();
  for (const pair of repo) {
    const [name = "", folder = ""] = pair.split(/=(.*)/);
    repos.set(name, copy(folder, join(scratch, `repo-${name}`)));
  }

  const { documentation } = await extract({
    workspace: root,
    include,
    repo: Object.fromEntries(repos),
    config: false,
  });
  // Bazel cannot name the files of a nested module from here.
  const nested = (documentation.bazelModules ?? []).filter(({ folder }) => folder !== "");
  const isOwn = (path: string): boolean =>
    !nested.some(({ folder }) => path.startsWith(`${folder}/`));
  return { root, files: documentation.modules.map(({ path }) => path).filter(isOwn), repos };
}

/** The flags that make `bzldoc generate` document just these files. */
export function flagsFor({ root, repos }: Subject, files: readonly string[]): string[] {
  const repoFlags = [...repos].flatMap(([name, folder]) => ["--repo", `${name}=${folder}`]);
  const inputs = files.map((file) => join(root, file));
  return ["--no-config", "--workspace", root, ...repoFlags, ...inputs];
}

function copy(folder: string, destination: string): string {
  // The `bazel-bin` and like links lead into the user's own output base.
  const leftOut = /^(\.git|node_modules|bazel-(bin|out|testlogs))$/;
  cpSync(usersPath(folder), destination, {
    recursive: true,
    verbatimSymlinks: true,
    filter: (path) => !leftOut.test(basename(path)),
  });
  return destination;
}

/** What the loader needs to know about the workspace and the repositories that it can see. */

export interface Workspace {
  readonly main: Repository;
  /** The main module's name, else the WORKSPACE name. */
  readonly name: string | undefined;
  /** The repository behind `@@name`. */
  byCanonicalName(name: string): Repository;
  /** The name under which the main repository sees another, if it does. */
  apparentName(repository: Repository): string | undefined;
}

/** There is one object for each repository, whether or not its files can be found. */
export interface Repository {
  /** What Bazel prints after `@@`; empty for the main repository. */
  readonly canonicalName: string;
  /**
   * The name for positions and messages, which `--repo` would take; empty for the main repository.
   */
  readonly displayName: string;
  /**
   * The repository that `@name` means in this one's files. Opens nothing, so that labels stay
   * cheap.
   */
  resolve(apparentName: string): Repository;
  /** Whether Bazel, unlike `resolve`, would find no repository of this name from here. */
  refuses?(apparentName: string): boolean;
}

export interface RepositoryFiles {
  /** Only some files are here, so a file that is absent is unknown rather than an error. */
  readonly missing?: MissingRepository;
  /**
   * A file's text as UTF-8 bytes in a one-byte string, with LF line ends and no byte-order mark;
   * undefined if there is no such file. Throws a `ProblemError` for a file that is too large or
   * lies outside the repository.
   */
  read(path: string): string | undefined;
  /** The nearest folder at or above the file's that has a BUILD file; the root is "". */
  packageOf(path: string): string;
  /** Whether this file is one of bzldoc's own, in the place of one that cannot be seen. */
  isStandIn?(path: string): boolean;
  /** The names in a folder; undefined if there is no such folder. */
  list?(path: string): string[] | undefined;
}

export interface MissingRepository {
  readonly name: string;
  /** Why it cannot be seen. */
  readonly reason: string;
  /** The flag that supplies it. */
  readonly hint: string;
}

export type Opened = RepositoryFiles | MissingRepository;

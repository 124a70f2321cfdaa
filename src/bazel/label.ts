/** Labels: the value, how its text is read, and how it is shown. */
import {
  allocate,
  asString,
  Builtin,
  compareText,
  fail,
  fromBytes,
  methods,
  quote,
  StarlarkObject,
  toBytes,
  type Value,
} from "../starlark/index.ts";
import type { Repository, Workspace } from "./repository.ts";

/** What relative labels are relative to. */
export interface PackageContext {
  readonly workspace: Workspace;
  readonly repository: Repository;
  readonly packageName: string;
}

const LABEL = /^(?:(@@?)([^/:]*))?(?:\/\/([^:]*))?(?::(.*))?$/s;

/** A target's name. Its package and name are Starlark strings. */
export class Label extends StarlarkObject implements PackageContext {
  constructor(
    readonly workspace: Workspace,
    readonly repository: Repository,
    readonly packageName: string,
    readonly name: string,
    /** Bazel's text for the repository, if it would not find the one that this was written with. */
    readonly unknownToBazel?: string,
  ) {
    super();
  }

  get type(): string {
    return "Label";
  }

  /** The file's path within its repository, as ordinary text. */
  get path(): string {
    return fromBytes(this.packageName ? `${this.packageName}/${this.name}` : this.name);
  }

  /** Like `str()`, but without `@@` for the main repository. */
  get canonicalForm(): string {
    return this.str().replace(/^@@\/\//, "//");
  }

  override str(): string {
    return `@@${this.repository.canonicalName}//${this.packageName}:${this.name}`;
  }

  override print(): string {
    return `Label(${quote(this.canonicalForm)})`;
  }

  override parts(): readonly Value[] {
    return [this.repository.canonicalName, this.packageName, this.name];
  }

  override compareTo(other: Label): number {
    return compareText(this.parts().join("\0"), other.parts().join("\0"));
  }

  override field(name: string): Value | undefined {
    const method = LABEL_METHODS.get(name);
    return method ? new Builtin(method, this, "Label") : LABEL_FIELDS.get(name)?.(this);
  }

  override fieldNames(): readonly string[] {
    return [...LABEL_FIELDS.keys(), ...LABEL_METHODS.keys()];
  }
}

const LABEL_FIELDS = new Map<string, (label: Label) => string>([
  ["name", (label) => label.name],
  ["package", (label) => label.packageName],
  ["repo_name", (label) => label.repository.canonicalName],
  ["workspace_name", (label) => label.repository.canonicalName],
  [
    "workspace_root",
    ({ repository }) => repository.canonicalName && `external/${repository.canonicalName}`,
  ],
]);

const LABEL_METHODS = methods<Label>({
  "relative(relName, /)": (self, name) => parseLabel(asString(name, "relName"), self),
  "same_package_label(target_name, /)": (self, name) =>
    parseLabel(`:${asString(name, "target_name")}`, self),
});

/** A label's text in its parts. What the text leaves out is undefined. */
interface WrittenLabel {
  /** `@` comes before an apparent name, and `@@` before a canonical one. */
  readonly at: string | undefined;
  readonly repositoryName: string;
  readonly packageName: string | undefined;
  readonly name: string | undefined;
}

export function parseLabel(text: string, context: PackageContext): Label {
  const written = splitLabel(text);
  const packageName = written.packageName ?? (written.at ? "" : context.packageName);
  const name = written.name ?? impliedName(written);

  const hasFolderOfDots = /(^|\/)\.+(\/|$)/.test(packageName);
  if (packageName !== "" && (!isNormalPath(packageName) || hasFolderOfDots)) {
    refuse(text, "the package is not a normal relative path");
  }
  // Bazel allows `.` and `folder/.` as names of folders.
  if (name !== "." && !isNormalPath(name.replace(/\/\.$/, ""))) {
    refuse(text, "the target name is empty or not a normal relative path");
  }

  allocate(400 + 4 * text.length);
  const repository = repositoryOf(written, context);
  const unknownToBazel = textIfBazelRefuses(written, context.repository);
  return new Label(context.workspace, repository, packageName, name, unknownToBazel);
}

function splitLabel(text: string): WrittenLabel {
  const isBareName = !/^(@|\/\/|:)/.test(text);
  if (isBareName && text.includes(":")) refuse(text, "a package name must come after '//'");

  const match = LABEL.exec(isBareName ? `:${text}` : text) ?? refuse(text, "malformed");
  const [, at, repositoryName = "", packageName, name] = match;
  if (!/^[\w.~+-]*$/.test(repositoryName)) {
    refuse(text, "a repository name has only letters, digits and '-_.+~'");
  }
  return { at, repositoryName, packageName, name };
}

function refuse(text: string, reason: string): never {
  return fail(`invalid label ${quote(text)}: ${reason}`, "A label reads @repo//package:name.");
}

/** `//a/b` is short for `//a/b:b`, and `@repo` for `@repo//:repo`. */
function impliedName({ repositoryName, packageName }: WrittenLabel): string {
  return packageName === undefined ? repositoryName : lastSegment(packageName);
}

function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function repositoryOf(written: WrittenLabel, context: PackageContext): Repository {
  const { at, repositoryName, packageName } = written;
  const { workspace, repository } = context;
  if (at === "@" && repositoryName !== "") return repository.resolve(repositoryName);
  if (at) return workspace.byCanonicalName(repositoryName);

  // These two packages are Bazel's own keywords, in whichever repository they are written.
  const isKeyword = packageName === "conditions" || packageName === "visibility";
  return isKeyword ? workspace.main : repository;
}

/** What Bazel writes for a repository that the label's own one does not declare. */
function textIfBazelRefuses(written: WrittenLabel, user: Repository): string | undefined {
  const { at, repositoryName } = written;
  if (at !== "@" || repositoryName === "" || !user.refuses?.(repositoryName)) return undefined;
  return `@@[unknown repo '${repositoryName}' requested from @@${user.canonicalName}]`;
}

function isNormalPath(path: string): boolean {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Bazel refuses these in labels
  return !/(^|\/)\.{0,2}(\/|$)|[\\:\x00-\x1f\x7f]/.test(path);
}

/** The label of a file, given by its path and its package's as ordinary text. */
export function fileLabel(
  workspace: Workspace,
  repository: Repository,
  packagePath: string,
  path: string,
): Label {
  const name = packagePath ? path.slice(packagePath.length + 1) : path;
  return new Label(workspace, repository, toBytes(packagePath), toBytes(name));
}

/**
 * A label as someone in the main repository would write it. The short form drops a name that is
 * implied, as in `//a/b` and `@repo`.
 */
export function displayLabel(label: Label, form: "short" | "full"): string {
  const { packageName, name } = label;
  const prefix = repositoryPrefix(label);
  if (form === "short") {
    if (packageName === "" && prefix.replace(/^@+/, "") === name) return prefix;
    if (lastSegment(packageName) === name) return `${prefix}//${packageName}`;
  }
  return `${prefix}//${packageName}:${name}`;
}

function repositoryPrefix({ workspace, repository }: Label): string {
  if (repository === workspace.main) return workspace.name ? `@${workspace.name}` : "";
  const apparentName = workspace.apparentName(repository);
  return apparentName ? `@${apparentName}` : `@@${repository.canonicalName}`;
}

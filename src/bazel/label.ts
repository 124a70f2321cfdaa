import {
  allocate,
  asString,
  Builtin,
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
    const [mine, theirs] = [this.parts().join("\0"), other.parts().join("\0")];
    return mine < theirs ? -1 : mine > theirs ? 1 : 0;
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

export function parseLabel(text: string, context: PackageContext): Label {
  const invalid = (why: string): never =>
    fail(`invalid label ${quote(text)}: ${why}`, "A label reads @repo//package:name.");
  const isBare = !/^(@|\/\/|:)/.test(text);
  if (isBare && text.includes(":")) invalid("a package name must come after '//'");
  const [, at, repositoryName = "", givenPackage, givenName] =
    LABEL.exec(isBare ? `:${text}` : text) ?? invalid("malformed");
  if (!/^[\w.~+-]*$/.test(repositoryName))
    invalid("a repository name has only letters, digits and '-_.+~'");
  const packageName = givenPackage ?? (at ? "" : context.packageName);
  const name =
    givenName ??
    (givenPackage === undefined
      ? repositoryName
      : packageName.slice(packageName.lastIndexOf("/") + 1));
  if (packageName !== "" && (!isNormalPath(packageName) || /(^|\/)\.+(\/|$)/.test(packageName)))
    invalid("the package is not a normal relative path");
  if (name !== "." && !isNormalPath(name.replace(/\/\.$/, "")))
    invalid("the target name is empty or not a normal relative path");

  allocate(400 + 4 * text.length);
  const { workspace } = context;
  let { repository } = context;
  if (at === "@@") repository = workspace.byCanonicalName(repositoryName);
  else if (at)
    repository =
      repositoryName === "" ? workspace.byCanonicalName("") : repository.resolve(repositoryName);
  // These two packages are Bazel's own keywords, in whichever repository they are written.
  else if (givenPackage === "conditions" || givenPackage === "visibility")
    repository = workspace.main;
  const user = context.repository;
  const isRefused = at === "@" && repositoryName !== "" && user.refuses?.(repositoryName);
  const refusal = isRefused
    ? `@@[unknown repo '${repositoryName}' requested from @@${user.canonicalName}]`
    : undefined;
  return new Label(workspace, repository, packageName, name, refusal);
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

/** A label as someone in the main repository would write it. The short form drops a name that goes without saying. */
export function displayLabel(
  { workspace, repository, packageName, name }: Label,
  form: "short" | "full",
): string {
  const apparent =
    repository === workspace.main ? workspace.name : workspace.apparentName(repository);
  const prefix = apparent
    ? `@${apparent}`
    : repository === workspace.main
      ? ""
      : `@@${repository.canonicalName}`;
  if (form === "short" && packageName === "" && prefix.replace(/^@+/, "") === name) return prefix;
  const isImplied =
    form === "short" && packageName.slice(packageName.lastIndexOf("/") + 1) === name;
  return `${prefix}//${packageName}${isImplied ? "" : `:${name}`}`;
}

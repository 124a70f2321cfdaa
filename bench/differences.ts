/** Lists where bzldoc's `ModuleInfo` differs from Bazel's, field by field. */

export interface Difference {
  /** Such as `ruleInfo[go_binary].attribute[srcs].docString`. */
  readonly path: string;
  readonly bazel: unknown;
  readonly bzldoc: unknown;
}

type Fields = Readonly<Record<string, unknown>>;

export function* differences(bazel: unknown, bzldoc: unknown, path = ""): Iterable<Difference> {
  if (Array.isArray(bazel) || Array.isArray(bzldoc)) {
    yield* listDifferences((bazel ?? []) as unknown[], (bzldoc ?? []) as unknown[], path);
  } else if (isMessage(bazel) && isMessage(bzldoc)) {
    for (const field of new Set([...Object.keys(bazel), ...Object.keys(bzldoc)])) {
      if (field === "docString" && isAddedByBazel(bazel)) continue;
      yield* differences(bazel[field], bzldoc[field], path ? `${path}.${field}` : field);
    }
  } else if (bazel !== bzldoc && !isEncodedTwice(bazel, bzldoc)) {
    yield { path, bazel, bzldoc };
  }
}

function* listDifferences(
  bazelList: readonly unknown[],
  bzldocList: readonly unknown[],
  path: string,
): Iterable<Difference> {
  const builtIn = new Set(bazelList.filter(isDefinedInBazel).map(nameOf));
  const bazel = bazelList.filter((item) => !builtIn.has(nameOf(item)));
  const bzldoc = bzldocList.filter((item) => !builtIn.has(nameOf(item)));

  const names = { bazel: bazel.map(nameOf), bzldoc: bzldoc.map(nameOf) };
  if (names.bazel.join("\n") !== names.bzldoc.join("\n")) {
    yield { path, ...names };
    return;
  }
  for (const [index, item] of bazel.entries()) {
    yield* differences(item, bzldoc[index], `${path}[${nameOf(item) || index}]`);
  }
}

function isMessage(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

/** Each kind of message has its own field for that, such as `ruleName`. */
function nameOf(item: unknown): string {
  if (!isMessage(item)) return "";
  const name = Object.entries(item).find(([field]) => /^name$|Name$/.test(field))?.[1];
  return typeof name === "string" ? name : "";
}

/** Only Bazel's own sources can tell what such a symbol holds. */
function isDefinedInBazel(item: unknown): boolean {
  const file = isMessage(item) && isMessage(item.originKey) ? String(item.originKey.file) : "";
  return /^@@?(_builtins|bazel_tools)\/\//.test(file);
}

/** bzldoc has its own words for these attributes. */
function isAddedByBazel({ name, type, nativelyDefined }: Fields): boolean {
  if (type === undefined) return false;
  return type === "NAME" || name === "repo_mapping" || nativelyDefined === true;
}

/** Bazel before 8.1 encodes UTF-8 twice, and bzldoc gives the text that was meant. */
function isEncodedTwice(bazel: unknown, bzldoc: unknown): boolean {
  return typeof bazel === "string" && Buffer.from(bazel, "latin1").toString() === bzldoc;
}

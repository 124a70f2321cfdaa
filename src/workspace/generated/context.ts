/** What `repository_ctx` and `module_ctx` share: files in memory, an empty environment, and no way out. */
import { posix } from "node:path";
import { Label } from "../../bazel/label.ts";
import {
  asDict,
  asSequence,
  asString,
  type Builtin,
  builtin,
  byName,
  callValue,
  Dict,
  doubt,
  fail,
  isUnknown,
  List,
  StarlarkObject,
  toBytes,
  type Value,
} from "../../starlark/index.ts";
import { getField } from "../../starlark/library/fields.ts";
import { OutOfReach, type VirtualDisk } from "./virtual-disk.ts";

export type Fields = ReadonlyMap<string, () => Value>;

/** An object whose fields are worked out when they are asked for. */
export class LazyObject extends StarlarkObject {
  constructor(
    private readonly typeName: string,
    private readonly fields: Fields,
  ) {
    super();
  }

  get type(): string {
    return this.typeName;
  }

  override field(name: string): Value | undefined {
    return this.fields.get(name)?.();
  }

  override fieldNames(): readonly string[] {
    return [...this.fields.keys()];
  }
}

export function lazyObject(
  type: string,
  fields: Record<string, () => Value>,
  methods: Builtin[] = [],
): LazyObject {
  const fixed = [...byName(methods)].map(([name, method]) => [name, () => method] as const);
  return new LazyObject(type, new Map([...Object.entries(fields), ...fixed]));
}

export class Path extends StarlarkObject {
  constructor(
    private readonly disk: VirtualDisk,
    readonly path: string,
  ) {
    super();
  }

  get type(): string {
    return "path";
  }

  override print(): string {
    return this.path;
  }

  override parts(): readonly Value[] {
    return [this.path];
  }

  override field(name: string): Value | undefined {
    const { disk, path } = this;
    const child = (...parts: string[]): Path => new Path(disk, posix.resolve(path, ...parts));
    switch (name) {
      case "basename":
        return posix.basename(path);
      case "dirname":
        return path === "/" ? null : child("..");
      case "realpath":
        return this;
      case "exists":
        return disk.list(path) !== undefined || disk.read(path) !== undefined;
      case "is_dir":
        return disk.list(path) !== undefined;
      case "get_child":
        return action("get_child(*parts)", (parts) =>
          child(...asSequence(parts, "parts").map((p) => asString(p, "a path"))),
        );
      case "readdir":
        return action(
          "readdir()",
          () =>
            new List(
              (disk.list(path) ?? fail(`${path} is not a folder`)).map((entry) => child(entry)),
            ),
        );
      default:
        return undefined;
    }
  }
}

/** A method that cannot go on with an unknown argument, and passes over options that do not change a file's text. */
export function action(
  declaration: string,
  body: (...args: Value[]) => Value | undefined,
): Builtin {
  const options = { takesUnknowns: true, onUnexpectedKeyword: () => true };
  return builtin(declaration, (...args) => body(...args.map(known)) ?? null, options);
}

function known(value: Value): Value {
  if (!isUnknown(value)) return value;
  doubt(value);
  throw new OutOfReach("needs an unknown value");
}

/** What each method does that we cannot. */
const OUT_OF_REACH = {
  download: "downloads",
  download_and_extract: "downloads",
  execute: "runs a program",
  execute_wasm: "runs a program",
  extract: "unpacks an archive",
  load_wasm: "runs a program",
  patch: "applies a patch",
  which: "looks for a program",
};

const WITHOUT_EFFECT = [
  "extension_metadata",
  "repo_metadata",
  "report_progress",
  "watch",
  "watch_tree",
];

export function contextObject(
  type: string,
  disk: VirtualDisk,
  fields: Record<string, () => Value>,
  methods: Builtin[] = [],
): Value {
  // The same machine for everyone, so that pages do not depend on who built them.
  const os = lazyObject("repository_os", {
    name: () => "linux",
    arch: () => "amd64",
    environ: () => new Dict(),
  });
  return lazyObject(type, { os: () => os, ...fields }, [
    ...fileMethods(disk),
    action("getenv(name, default=None)", (_name, fallback) => fallback),
    ...WITHOUT_EFFECT.map((name) => builtin(`${name}(*args, **kwargs)`, () => null)),
    ...Object.entries(OUT_OF_REACH).map(([name, what]) =>
      builtin(`${name}(*args, **kwargs)`, () => {
        throw new OutOfReach(what);
      }),
    ),
    ...methods,
  ]);
}

function fileMethods(disk: VirtualDisk): Builtin[] {
  const pathOf = (value: Value): string => {
    if (value instanceof Label) return disk.pathIn(value.repository, toBytes(value.path));
    return value instanceof Path ? value.path : posix.resolve(disk.root, asString(value, "a path"));
  };
  const read = (path: Value): string =>
    disk.read(pathOf(path)) ?? fail(`there is no file ${pathOf(path)}`);
  const write = (path: Value, contents: Value): undefined =>
    void disk.write(pathOf(path), asString(known(contents), "content"));
  return [
    action("path(path)", (path) => new Path(disk, pathOf(path))),
    action("read(path)", read),
    action("file(path, content='', executable=True, legacy_utf8=True)", write),
    action(
      "template(path, template, substitutions={}, executable=True)",
      (path, template, substitutions) => {
        const pairs = asDict(substitutions, "substitutions").entries();
        return write(
          path,
          pairs.reduce<Value>(
            (text, pair) => callValue(getField(text, "replace"), pair),
            read(template),
          ),
        );
      },
    ),
    action(
      "symlink(target, link_name)",
      (target, path) => void disk.link(pathOf(target), pathOf(path)),
    ),
    action("delete(path)", (path) => disk.delete(pathOf(path))),
    action("rename(src, dst)", (from, to) => {
      disk.link(pathOf(from), pathOf(to));
      return void disk.delete(pathOf(from));
    }),
  ];
}

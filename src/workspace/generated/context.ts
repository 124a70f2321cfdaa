/**
 * What `repository_ctx` and `module_ctx` share: files in memory, an empty environment, and no way
 * to reach the machine or the network.
 */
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

/** What each of these methods does that we cannot. */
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

/** These methods only tell Bazel something, and change no file. */
const WITHOUT_EFFECT = [
  "extension_metadata",
  "repo_metadata",
  "report_progress",
  "watch",
  "watch_tree",
];

/** An object whose fields are worked out when they are asked for. */
export class LazyObject extends StarlarkObject {
  constructor(
    private readonly typeName: string,
    private readonly fields: ReadonlyMap<string, () => Value>,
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
  const all = new Map(Object.entries(fields));
  for (const [name, method] of byName(methods)) all.set(name, () => method);
  return new LazyObject(type, all);
}

/** What `ctx.path()` gives. */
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
    switch (name) {
      case "basename":
        return posix.basename(path);
      case "dirname":
        return path === "/" ? null : this.child("..");
      case "realpath":
        return this;
      case "exists":
        return disk.list(path) !== undefined || disk.read(path) !== undefined;
      case "is_dir":
        return disk.list(path) !== undefined;
      case "get_child":
        return contextMethod("get_child(*parts)", (parts) => {
          const steps = asSequence(parts, "parts").map((part) => asString(part, "a path"));
          return this.child(...steps);
        });
      case "readdir":
        return contextMethod("readdir()", () => {
          const names = disk.list(path) ?? fail(`${path} is not a folder`);
          return new List(names.map((entry) => this.child(entry)));
        });
      default:
        return undefined;
    }
  }

  private child(...steps: string[]): Path {
    return new Path(this.disk, posix.resolve(this.path, ...steps));
  }
}

/**
 * Makes a method that cannot go on with an unknown argument. It passes over the keywords that its
 * declaration leaves out, such as `watch`, since they do not change a file's text.
 */
export function contextMethod(
  declaration: string,
  body: (...args: Value[]) => Value | undefined,
): Builtin {
  const run = (...args: Value[]): Value => body(...args.map(requireKnown)) ?? null;
  return builtin(declaration, run, { takesUnknowns: true, onUnexpectedKeyword: () => true });
}

function requireKnown(value: Value): Value {
  if (!isUnknown(value)) return value;
  doubt(value);
  throw new OutOfReach("needs an unknown value");
}

/** Makes a context of this type, with its own fields and methods beside the shared ones. */
export function contextObject(
  type: string,
  disk: VirtualDisk,
  fields: Record<string, () => Value>,
  methods: Builtin[] = [],
): Value {
  // It is the same machine for everyone, so that pages do not depend on who built them.
  const os = lazyObject("repository_os", {
    name: () => "linux",
    arch: () => "amd64",
    environ: () => new Dict(),
  });
  const getenv = contextMethod("getenv(name, default=None)", (_name, fallback) => fallback);

  const ignored = WITHOUT_EFFECT.map((name) => builtin(`${name}(*args, **kwargs)`, () => null));
  const refused = Object.entries(OUT_OF_REACH).map(([name, what]) =>
    builtin(`${name}(*args, **kwargs)`, () => {
      throw new OutOfReach(what);
    }),
  );

  const allMethods = [...fileMethods(disk), getenv, ...ignored, ...refused, ...methods];
  return lazyObject(type, { os: () => os, ...fields }, allMethods);
}

function fileMethods(disk: VirtualDisk): Builtin[] {
  /** A method takes a label, a path or a string wherever it wants a file. */
  function pathOf(value: Value): string {
    if (value instanceof Label) return disk.pathIn(value.repository, toBytes(value.path));
    if (value instanceof Path) return value.path;
    return posix.resolve(disk.root, asString(value, "a path"));
  }

  function read(path: Value): string {
    return disk.read(pathOf(path)) ?? fail(`there is no file ${pathOf(path)}`);
  }

  function write(path: Value, contents: Value): undefined {
    disk.write(pathOf(path), asString(requireKnown(contents), "content"));
  }

  function fillTemplate(path: Value, template: Value, substitutions: Value): undefined {
    const pairs = asDict(substitutions, "substitutions").entries();
    let text: Value = read(template);
    // Starlark's own `replace` counts its work against the limits.
    for (const pair of pairs) text = callValue(getField(text, "replace"), pair);
    write(path, text);
  }

  function link(target: Value, path: Value): undefined {
    disk.link(pathOf(target), pathOf(path));
  }

  function rename(from: Value, to: Value): undefined {
    link(from, to);
    disk.delete(pathOf(from));
  }

  return [
    contextMethod("path(path)", (path) => new Path(disk, pathOf(path))),
    contextMethod("read(path)", read),
    contextMethod("file(path, content='', executable=True, legacy_utf8=True)", write),
    contextMethod("template(path, template, substitutions={}, executable=True)", fillTemplate),
    contextMethod("symlink(target, link_name)", link),
    contextMethod("delete(path)", (path) => disk.delete(pathOf(path))),
    contextMethod("rename(src, dst)", rename),
  ];
}

/** Where others document the rules and providers that this site only refers to. */
import type { SymbolReference } from "../model/documentation.ts";
import { bazelDocsUrl, ENCYCLOPEDIA, RULES_PYTHON } from "./bazel-docs.ts";
import { repositoryOf } from "./bazel-modules.ts";
import { encodePath } from "./urls.ts";

const SKYLIB = "https://github.com/bazelbuild/bazel-skylib/blob/main/docs";

/** The chapters of Bazel's Build Encyclopedia, by the names of the rules in each. */
const CHAPTERS: readonly (readonly [rules: RegExp, chapter: string])[] = [
  [/^proto_|_proto_library$/, "protocol-buffer"],
  [/^(?:cc|fdo|memprof|propeller)_/, "c-cpp"],
  [/^objc_/, "objective-c"],
  [/^java_/, "java"],
  [/^py_/, "python"],
  [/^sh_/, "shell"],
];

/** The modules that took Bazel's own rules over, each with the chapter that is about it. */
const CORE_MODULES = new Map([
  ["rules_cc", "c-cpp"],
  ["rules_java", "java"],
  ["rules_python", "python"],
  ["rules_shell", "shell"],
  ["rules_proto", "protocol-buffer"],
  ["protobuf", "protocol-buffer"],
  ["com_google_protobuf", "protocol-buffer"],
]);

/** Each of these has a file of its own name in rules_python's `python/`, and so a page. */
const PYTHON_RULES = /^py_(?:binary|library|test|runtime|runtime_pair|import)$/;

const SKYLIB_RULES =
  /^(?:analysis_test|build_test|copy_directory|copy_file|diff_test|expand_template|run_binary|select_file|write_file)$/;

/** For a rule or provider that has no page here. */
export function outsideDocsUrl(reference: SymbolReference): string | undefined {
  const name = reference.origin?.name ?? reference.name;
  const file = reference.origin?.file;
  if (!file || file === "<native>") return bazelDocsUrl(name) ?? encyclopediaEntry(name);

  const repository = repositoryOf(file);
  if (repository === "bazel_skylib") return skylibEntry(name);

  // Bazel 8 moved providers such as `CcInfo` to the core modules, and they kept their pages.
  if (name.endsWith("Info")) return bazelDocsUrl(name);

  // `@rules_cc//cc/toolchains:toolchain.bzl` has a `cc_toolchain` that is quite another rule.
  const isEntryFile = /\/\/\w+:/.test(file);
  return isEntryFile ? coreEntry(repository, name) : undefined;
}

/** Whether a provider of this module is the one that Bazel used to have built in by this name. */
export function isMovedProvider(name: string, module: string): boolean {
  return CORE_MODULES.has(module) && name.endsWith("Info") && bazelDocsUrl(name) !== undefined;
}

/** The real docs of a rule that bzldoc's own schema stands in for, or else those of its module. */
export function standInUrl(module: string, rule = ""): string | undefined {
  if (module === "bazel_skylib") return skylibEntry(rule) ?? SKYLIB;
  const chapter = CORE_MODULES.get(module);
  return chapter && (coreEntry(module, rule) ?? `${ENCYCLOPEDIA}/${chapter}`);
}

function coreEntry(module: string, rule: string): string | undefined {
  if (module !== "rules_python") {
    return CORE_MODULES.has(module) ? encyclopediaEntry(rule) : undefined;
  }
  return PYTHON_RULES.test(rule) ? `${RULES_PYTHON}/${rule}.html` : undefined;
}

function encyclopediaEntry(rule: string): string | undefined {
  const chapter = CHAPTERS.find(([rules]) => rules.test(rule))?.[1];
  return chapter && `${ENCYCLOPEDIA}/${chapter}#${encodePath(rule)}`;
}

function skylibEntry(name: string): string | undefined {
  const page = skylibPage(name);
  return page && `${SKYLIB}/${page}.md#${encodePath(name)}`;
}

function skylibPage(name: string): string | undefined {
  if (SKYLIB_RULES.test(name)) return `${name}_doc`;
  if (/^native_(?:binary|test)$/.test(name)) return "native_binary_doc";
  if (/^(?:bzl_library|StarlarkLibraryInfo)$/.test(name)) return "bzl_library";
  if (/_(?:flag|setting)$|^BuildSettingInfo$/.test(name)) return "common_settings_doc";
  return undefined;
}

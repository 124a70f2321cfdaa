/**
 * What we know of the core rules when their repositories are absent.
 *
 * The rules of rules_cc and its kin were once Bazel's own, so a name that is loaded from there
 * stays unknown and only borrows the native schema when a wrapper calls it. Skylib's rules are
 * real values from our own `.bzl` files, since BUILD files must be able to declare flags with them.
 *
 * Either schema is a likeness. Its attributes carry `standIn`, and it is never a symbol itself.
 */
import { Rule } from "../bazel/api/rules.ts";
import type { BzlModule } from "../bazel/bzl-module.ts";
import type { Origin, RuleSymbol } from "../model/documentation.ts";
import { nativeRule } from "../model/native-rules.ts";
import type { Value } from "../starlark/index.ts";
import { isStandIn } from "../workspace/stand-in-files.ts";

/** For each repository, the folder of its public entry files and the native rules that it took over. */
const CORE_RULES = new Map([
  ["rules_cc", { folder: "cc", rules: /^(cc|objc|fdo|memprof|propeller)_/ }],
  ["rules_java", { folder: "java", rules: /^java_/ }],
  ["rules_python", { folder: "python", rules: /^py_/ }],
  ["rules_shell", { folder: "shell", rules: /^sh_/ }],
  ["rules_proto", { folder: "proto", rules: /^proto_/ }],
  ["protobuf", { folder: "bazel", rules: /^proto_|_proto_library$/ }],
  ["com_google_protobuf", { folder: "bazel", rules: /^proto_|_proto_library$/ }],
]);

/** The native schema of a name that was loaded from `repository`, if it is a core rule. */
export function coreRule(
  repository: string,
  { name, file }: Required<Origin>,
  bazelVersion: string,
): RuleSymbol | undefined {
  const core = CORE_RULES.get(repository);
  // `@rules_cc//cc/toolchains:toolchain.bzl` has a `cc_toolchain` that is quite another rule.
  const isEntryFile = core && file.includes(`//${core.folder}:`);
  const isToolchainFile = core && new RegExp(`/toolchains:${name}\\.bzl$`).test(file);
  if (!(isEntryFile || isToolchainFile) || !core.rules.test(name)) return undefined;

  const rule = nativeRule(name, bazelVersion);
  if (!rule) return undefined;
  const attributes = rule.attributes.map((attribute) => ({ ...attribute, standIn: repository }));
  return { ...rule, origin: { name, file }, attributes };
}

/** The repository whose rules this file stands in for, if it does. */
export function standsInFor(module: BzlModule): string | undefined {
  if (!module.partial) return undefined;
  const { file, text } = module.program.source;
  // The helpers under `lib/` make the caller's own rules, as `analysistest.make` does.
  const isSchema = !file.startsWith("lib/") && isStandIn("bazel_skylib", file, text);
  return isSchema ? "bazel_skylib" : undefined;
}

export function isStandInRule(value: Value | undefined): value is Rule {
  return value instanceof Rule && standsInFor(value.site.module) !== undefined;
}

/**
 * What we know of the core rules when their repositories are absent.
 *
 * The rules of rules_cc and its kin were once Bazel's own, so a name that is loaded from there
 * stays unknown and only borrows the native schema when a wrapper calls it. Skylib's rules are
 * real values from our own `.bzl` files, since BUILD files must be able to declare flags with them.
 *
 * Either schema is only a likeness. Its attributes carry `standIn`, and it is never a symbol
 * itself.
 */
import { Rule } from "../bazel/api/rules.ts";
import { displayLabel } from "../bazel/label.ts";
import type { Attribute, RuleSymbol } from "../model/documentation.ts";
import { nativeRule } from "../model/native-rules.ts";
import { Unknown, type Value } from "../starlark/index.ts";
import { loadOrigin } from "./unseen.ts";

interface CoreRepository {
  /** The package of its public entry files. */
  readonly folder: string;
  /** The names of the native rules that it took over. */
  readonly rules: RegExp;
}

const PROTOBUF: CoreRepository = { folder: "bazel", rules: /^proto_|_proto_library$/ };

const CORE_REPOSITORIES = new Map<string, CoreRepository>([
  ["rules_cc", { folder: "cc", rules: /^(cc|objc|fdo|memprof|propeller)_/ }],
  ["rules_java", { folder: "java", rules: /^java_/ }],
  ["rules_python", { folder: "python", rules: /^py_/ }],
  ["rules_shell", { folder: "shell", rules: /^sh_/ }],
  ["rules_proto", { folder: "proto", rules: /^proto_/ }],
  ["protobuf", PROTOBUF],
  ["com_google_protobuf", PROTOBUF],
]);

/** The native schema of a name that was loaded from an absent repository, if it is a core rule. */
export function coreRule(unknown: Unknown, bazelVersion: string): RuleSymbol | undefined {
  const core = CORE_REPOSITORIES.get(unknown.cause.repository ?? "");
  const origin = loadOrigin(unknown);
  if (!core || !origin || !core.rules.test(origin.name)) return undefined;

  // `@rules_cc//cc/toolchains:toolchain.bzl` has a `cc_toolchain` that is quite another rule.
  const isEntryFile =
    origin.file.includes(`//${core.folder}:`) ||
    origin.file.endsWith(`//${core.folder}/toolchains:${origin.name}.bzl`);
  return isEntryFile ? nativeRule(origin.name, bazelVersion) : undefined;
}

/** If this is one of our stand-ins for a rule, the unknown that its `load` would otherwise give. */
export function unknownBehind(value: Value | undefined): Unknown | undefined {
  if (!(value instanceof Rule) || !value.home) return undefined;
  const { name, module } = value.home;
  const { isStandIn, partial: cause, label } = module;
  if (!isStandIn || cause?.repository !== "bazel_skylib") return undefined;

  return new Unknown(name, cause, undefined, { name, file: displayLabel(label, "short") });
}

/** Marks these attributes as coming from our own schema for `unknown`, if there is one. */
export function asStandIns(
  attributes: readonly Attribute[],
  unknown: Unknown | undefined,
): readonly Attribute[] {
  if (!unknown) return attributes;
  // The position is that of our own file, which is of no use to a reader.
  return attributes.map(({ position, ...attribute }) => {
    return { ...attribute, standIn: unknown.cause.repository };
  });
}

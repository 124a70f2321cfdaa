/** Where Bazel's own documentation describes its built-in names. */
import { encodePath } from "./urls.ts";

const LIBRARY = "https://bazel.build/rules/lib";
export const ENCYCLOPEDIA = "https://bazel.build/reference/be";
export const RULES_PYTHON = "https://rules-python.readthedocs.io/en/latest/api/rules_python/python";

export const COMMON_ATTRIBUTES_URL = `${ENCYCLOPEDIA}/common-definitions#common-attributes`;
export const TARGET_NAMES_URL = "https://bazel.build/concepts/labels#target-names";
export const LABELS_URL = "https://bazel.build/concepts/labels";

/** The functions that every Starlark file has, and that make no type of their own name. */
const PLAIN_FUNCTIONS =
  "abs all any dir enumerate fail getattr hasattr len max min print repr sorted type zip";

/** Names, by the address to which each name is added. */
const NAMES: Readonly<Record<string, string>> = {
  [`${LIBRARY}/core/`]: "bool dict float function int json list range set string tuple",
  [`${LIBRARY}/builtins/`]: `
    Action actions Args Aspect Attribute bazel_module BuildSetting CcCompilationOutputs
    CcLinkingOutputs CompilationContext rule_attributes configuration ctx depset
    DirectoryExpander DottedVersion exec_result ExecGroupCollection extension_metadata
    FeatureConfiguration File fragments Label LateBoundDefault LibraryToLink LinkerInput
    LinkingContext module_ctx path Provider repository_ctx repository_os root runfiles struct
    Subrule subrule_ctx SymlinkEntry Target TemplateDict ToolchainContext transition`,
  [`${LIBRARY}/providers/`]: `
    AnalysisTestResultInfo CcInfo CcToolchainConfigInfo CcToolchainInfo ConstraintSettingInfo
    ConstraintValueInfo DebugPackageInfo DefaultInfo ExecutionInfo FeatureFlagInfo
    FilesToRunProvider InstrumentedFilesInfo JavaInfo JavaPluginInfo JavaRuntimeInfo
    JavaToolchainInfo OutputGroupInfo PackageSpecificationInfo PlatformInfo ProtoInfo
    RunEnvironmentInfo TemplateVariableInfo ToolchainInfo ToolchainTypeInfo`,
  [`${LIBRARY}/toplevel/`]: `
    apple_common attr cc_common config config_common coverage_common java_common native
    platform_common proto testing`,
  [`${LIBRARY}/globals/all#`]: PLAIN_FUNCTIONS,
  [`${LIBRARY}/globals/bzl#`]: `
    aspect configuration_field exec_group macro module_extension provider repository_rule rule
    select subrule tag_class`,
  [`${LIBRARY}/globals/build#`]: "exports_files glob package package_group",
  [`${LIBRARY}/globals/module#`]:
    "bazel_dep register_toolchains use_extension use_repo use_repo_rule",
  [`${ENCYCLOPEDIA}/general#`]: "alias config_setting filegroup genquery genrule test_suite",
  [`${ENCYCLOPEDIA}/platforms-and-toolchains#`]:
    "constraint_setting constraint_value platform toolchain toolchain_type",
  [`${ENCYCLOPEDIA}/c-cpp#`]:
    "cc_binary cc_import cc_library cc_shared_library cc_test cc_toolchain",
  [`${ENCYCLOPEDIA}/java#`]:
    "java_binary java_import java_library java_plugin java_runtime java_test java_toolchain",
  [`${ENCYCLOPEDIA}/common-definitions#common.`]: `
    compatible_with deprecation exec_compatible_with exec_properties restricted_to tags
    target_compatible_with testonly visibility`,
  // Bazel's manual dropped this one when it moved to rules_python.
  [`${RULES_PYTHON}/private/py_info.html#`]: "PyInfo",
};

/** Other spellings, and members whose type has a page of its own. */
const ALIASES = new Map([
  ["str", "string"],
  ["sequence", "list"],
  ["ctx.actions", "actions"],
]);

const URLS = new Map(
  Object.entries(NAMES).flatMap(([base, names]) => {
    return names
      .trim()
      .split(/\s+/)
      .map((name) => [name, base + name] as const);
  }),
);

/** For a name such as `depset`, `ctx.actions.run` or `native.genrule`. */
export function bazelDocsUrl(name: string): string | undefined {
  const whole = listedUrl(name);
  if (whole) return whole;

  const [, owner = "", member = ""] = /^(.+)\.(\w+)$/.exec(name) ?? [];
  const ownersUrl = listedUrl(owner);
  if (!ownersUrl) return undefined;

  // `platform_common.ToolchainInfo` and `native.genrule` have entries of their own.
  const mayStandAlone = /^[A-Z]/.test(member) || owner === "native";
  if (mayStandAlone && URLS.has(member)) return URLS.get(member);

  // An owner that is itself only an anchor has no anchors for its members.
  return ownersUrl.includes("#") ? undefined : `${ownersUrl}#${member}`;
}

function listedUrl(name: string): string | undefined {
  return URLS.get(ALIASES.get(name) ?? name);
}

/** As a type, `any` means any value, and has nothing to do with the function `any()`. */
export function isPlainFunction(name: string): boolean {
  return URLS.get(name) === `${LIBRARY}/globals/all#${name}`;
}

/** Rules that were once Bazel's still link to old neighbours, such as `make-variables.html`. */
export function encyclopediaUrl(file: string, anchor: string): string | undefined {
  const page = /^(common-definitions|make-variables)(?:\.html)?$/.exec(file)?.[1];
  const fragment = anchor && `#${encodePath(anchor)}`;
  return page && `${ENCYCLOPEDIA}/${page}${fragment}`;
}

/** The name that Bazel's documentation has for another spelling, such as `str`. */
export function builtinSpelling(name: string): string {
  return name === "str" ? "string" : name;
}

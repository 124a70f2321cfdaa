/** Where Bazel's own documentation describes its built-in names. */
import { encodePath } from "./urls.ts";

const LIBRARY = "https://bazel.build/rules/lib";
const ENCYCLOPEDIA = "https://bazel.build/reference/be";

export const COMMON_ATTRIBUTES_URL = `${ENCYCLOPEDIA}/common-definitions#common-attributes`;
export const TARGET_NAMES_URL = "https://bazel.build/concepts/labels#target-names";
export const LABELS_URL = "https://bazel.build/concepts/labels";

/** Names by the address to which the name is added. */
const NAMES: Readonly<Record<string, string>> = {
  [`${LIBRARY}/core/`]: "bool dict float function int json list range set string tuple",
  [`${LIBRARY}/builtins/`]: `Action actions Args Aspect Attribute bazel_module BuildSetting CcCompilationOutputs
    CcLinkingOutputs CompilationContext rule_attributes
    configuration ctx depset DirectoryExpander DottedVersion exec_result ExecGroupCollection extension_metadata
    FeatureConfiguration File fragments Label LateBoundDefault LibraryToLink LinkerInput LinkingContext module_ctx
    path Provider repository_ctx repository_os root runfiles struct Subrule subrule_ctx SymlinkEntry Target
    TemplateDict ToolchainContext transition`,
  [`${LIBRARY}/providers/`]: `AnalysisTestResultInfo CcInfo CcToolchainConfigInfo CcToolchainInfo ConstraintSettingInfo
    ConstraintValueInfo DebugPackageInfo DefaultInfo ExecutionInfo FeatureFlagInfo FilesToRunProvider
    InstrumentedFilesInfo JavaInfo JavaPluginInfo JavaRuntimeInfo JavaToolchainInfo OutputGroupInfo
    PackageSpecificationInfo PlatformInfo RunEnvironmentInfo TemplateVariableInfo ToolchainInfo ToolchainTypeInfo`,
  [`${LIBRARY}/toplevel/`]: `apple_common attr cc_common config config_common coverage_common java_common native
    platform_common proto testing`,
  [`${LIBRARY}/globals/all#`]:
    "abs all any dir enumerate fail getattr hasattr len max min print repr sorted type zip",
  [`${LIBRARY}/globals/bzl#`]: `aspect configuration_field exec_group macro module_extension provider repository_rule
    rule select subrule tag_class`,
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
  [`${ENCYCLOPEDIA}/common-definitions#common.`]: `compatible_with deprecation exec_compatible_with exec_properties
    restricted_to tags target_compatible_with testonly visibility`,
};

/** Other spellings, and members whose type has a page of its own. */
const ALIASES = new Map([
  ["str", "string"],
  ["sequence", "list"],
  ["ctx.actions", "actions"],
]);

let urls: Map<string, string> | undefined;

/** For a name such as `depset`, `ctx.actions.run` or `native.genrule`. */
export function bazelDocsUrl(name: string): string | undefined {
  urls ??= new Map(
    Object.entries(NAMES).flatMap(([base, names]) =>
      names.split(/\s+/).map((each) => [each, base + each] as const),
    ),
  );
  const whole = urls.get(ALIASES.get(name) ?? name);
  const [, owner = "", member = ""] = /^(.+)\.(\w+)$/.exec(name) ?? [];
  if (whole || !member) return whole;
  const page = urls.get(ALIASES.get(owner) ?? owner);
  const ownPage = /^[A-Z]/.test(member) || owner === "native" ? urls.get(member) : undefined;
  return page && (ownPage ?? (page.includes("#") ? undefined : `${page}#${member}`));
}

/** Rules that were once part of Bazel still link to their old neighbours, such as `make-variables.html`. */
export function encyclopediaUrl(file: string, anchor: string): string | undefined {
  const page = /^(common-definitions|make-variables)(?:\.html)?$/.exec(file)?.[1];
  return page && `${ENCYCLOPEDIA}/${page}${anchor && `#${encodePath(anchor)}`}`;
}

/** The name that Bazel's documentation has for another spelling, such as `str`. */
export function builtinSpelling(name: string): string {
  return name === "str" ? "string" : name;
}

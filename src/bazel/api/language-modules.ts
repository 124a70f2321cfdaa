/**
 * Bazel's built-in providers, and its modules for platforms, tests and languages. Nearly all their
 * functions need a rule context, so at load time they are only names.
 */
import { type Builtin, builtin, byName, Opaque, type Value } from "../../starlark/index.ts";
import { NativeProvider, struct } from "../values/struct.ts";
import { apiModule, unknownBuiltin } from "./arguments.ts";

const PROVIDERS = `Actions AnalysisFailureInfo AnalysisTestResultInfo DefaultInfo
  InstrumentedFilesInfo OutputGroupInfo PackageSpecificationInfo RunEnvironmentInfo`;

/**
 * Bazel 9 no longer predeclares these, but a file that uses them can be documented all the same.
 */
const LANGUAGE_PROVIDERS = `AndroidIdeInfo CcInfo CcSharedLibraryHintInfo CcSharedLibraryInfo
  CcToolchainConfigInfo DebugPackageInfo JavaInfo JavaPluginInfo ProguardSpecProvider ProtoInfo
  PyCcLinkParamsProvider PyInfo PyRuntimeInfo`;

const ANDROID_PROVIDERS = `AndroidApplicationResourceInfo AndroidAssetsInfo AndroidBinaryData
  AndroidBinaryNativeLibsInfo AndroidCcLinkParamsInfo AndroidDeviceBrokerInfo AndroidDexInfo
  AndroidFeatureFlagSet AndroidIdlInfo AndroidInstrumentationInfo AndroidLibraryAarInfo
  AndroidLibraryResourceClassJarProvider AndroidManifestInfo AndroidNativeLibsInfo
  AndroidNeverLinkLibrariesProvider AndroidOptimizationInfo AndroidOptimizedJarInfo
  AndroidPlatformInfo AndroidPreDexJarInfo AndroidProguardInfo AndroidResourcesInfo
  AndroidSdkInfo ApkInfo BaselineProfileProvider DataBindingV2Info ProguardMappingInfo`;

/** A member with a capital is a provider, and any other a function. */
const MODULES = {
  android_common: `AndroidIdeInfo create_device_broker_info create_dex_merger_actions
    enable_implicit_sourceless_deps_exports_compatibility resource_source_directory`,
  apple_common: `AppleDebugOutputs AppleDynamicFramework AppleExecutableBinary Objc
    XcodeProperties XcodeVersionConfig apple_host_system_env apple_toolchain dotted_version
    link_multi_arch_binary link_multi_arch_static_library new_dynamic_framework_provider
    new_executable_binary_provider new_objc_provider target_apple_env`,
  cc_common: `CcSharedLibraryHintInfo CcToolchainInfo action_is_enabled
    check_experimental_cc_shared_library compile configure_features
    create_cc_toolchain_config_info create_compilation_context create_compilation_outputs
    create_compile_variables create_debug_context create_library_to_link create_link_variables
    create_linker_input create_linking_context create_linking_context_from_compilation_outputs
    create_lto_compilation_context create_module_map empty_variables get_environment_variables
    get_execution_requirements get_memory_inefficient_command_line get_tool_for_action
    get_tool_requirement_for_action is_enabled link merge_cc_infos merge_compilation_contexts
    merge_compilation_outputs merge_debug_context merge_linking_contexts`,
  coverage_common: "instrumented_files_info",
  java_common: `BootClassPathInfo JavaPluginInfo JavaRuntimeClasspathInfo JavaRuntimeInfo
    JavaToolchainInfo compile make_non_strict merge pack_sources run_ijar stamp_jar`,
  platform_common:
    "ConstraintSettingInfo ConstraintValueInfo PlatformInfo TemplateVariableInfo ToolchainInfo",
  proto_common_do_not_use: `ProtoLangToolchainInfo check_collocated compile
    declare_generated_files experimental_filter_sources experimental_should_generate_code
    get_import_path`,
  py_internal: "CcLauncherInfo PackageSpecificationInfo cc_helper",
  testing: "ExecutionInfo analysis_test",
};

const APPLE_PLATFORMS = `catalyst ios_device ios_simulator macos tvos_device tvos_simulator
  visionos_device visionos_simulator watchos_device watchos_simulator`;

const APPLE_PLATFORM_TYPES = "catalyst ios macos tvos visionos watchos";

/** The providers that Bazel calls by another name than the one that files use for them. */
const BAZEL_NAMES: Readonly<Record<string, string>> = {
  Objc: "objc",
  AndroidBinaryNativeLibsInfo: "AndroidApplicationResourceInfo",
};

type Members = Record<string, Value>;

export function languageModules(): Map<string, Value> {
  const providerNames = `${PROVIDERS} ${LANGUAGE_PROVIDERS} ${ANDROID_PROVIDERS}`;
  const providers = named(providerNames, (name) => nativeProvider(name, name));
  const globals = new Map(Object.entries(providers));

  const special = specialMembers(providers);
  for (const [module, names] of Object.entries(MODULES)) {
    const members = named(names, (name) => providers[name] ?? plainMember(module, name));
    globals.set(module, apiModule(module, byName([], { ...members, ...special[module] })));
  }
  globals.set("cc_proto_aspect", new Opaque("Aspect", "<aspect>"));
  return globals;
}

function nativeProvider(name: string, expression: string): NativeProvider {
  return new NativeProvider(BAZEL_NAMES[name] ?? name, expression);
}

function plainMember(module: string, name: string): Value {
  if (/^[A-Z]/.test(name)) return nativeProvider(name, `${module}.${name}`);
  return builtin(`${name}(*args, **kwargs)`, () => unknownBuiltin(`${module}.${name}()`));
}

/** For each module, the members whose values matter at load time. */
function specialMembers(providers: Members): Record<string, Members> {
  const platform = (name: string): Value => new Opaque("apple_platform", name.toUpperCase());
  const platformType = (name: string): Value => new Opaque("apple_platform_type", name);
  const freeze = builtin("freeze(value, /)", (value) => value);
  const hasLegacyApi = builtin("google_legacy_api_enabled()", () => false);
  const testEnvironment = builtin("TestEnvironment(*args, **kwargs)", () =>
    unknownBuiltin("testing.TestEnvironment()"),
  );
  return {
    apple_common: {
      platform: struct(named(APPLE_PLATFORMS, platform)),
      platform_type: struct(named(APPLE_PLATFORM_TYPES, platformType)),
    },
    cc_common: {
      do_not_use_tools_cpp_compiler_present: null,
      internal_DO_NOT_USE: internals("cc_internal", freeze),
    },
    java_common: {
      internal_DO_NOT_USE: internals("java_common_internal", hasLegacyApi),
      provider: providers.JavaInfo ?? null,
    },
    proto_common_do_not_use: {
      INCOMPATIBLE_ENABLE_PROTO_TOOLCHAIN_RESOLUTION: false,
      INCOMPATIBLE_PASS_TOOLCHAIN_TYPE: true,
    },
    // This looks like a provider, but is a function that makes a `RunEnvironmentInfo`.
    testing: { TestEnvironment: testEnvironment },
  };
}

/** How a language's own rule set reaches into Bazel, with what it calls there at load time. */
function internals(name: string, ...functions: Builtin[]): Builtin {
  return builtin("internal_DO_NOT_USE()", () => apiModule(name, byName(functions)));
}

/** `native.legacy_globals`, through which rule sets reach the originals of what they replace. */
export function legacyGlobals(modules: ReadonlyMap<string, Value>, hasProviders: boolean): Value {
  const providers = hasProviders ? `${LANGUAGE_PROVIDERS} cc_proto_aspect` : "";
  const names = `apple_common cc_common java_common ${providers}`;
  return struct(named(names, (name) => modules.get(name) ?? null));
}

/** Makes one member for each word of `names`. */
function named(names: string, make: (name: string) => Value): Members {
  const words = names.split(/\s+/).filter(Boolean);
  return Object.fromEntries(words.map((name) => [name, make(name)]));
}

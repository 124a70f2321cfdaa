/**
 * How the native rules differ from `native-rules.json`, by the release that brought the change.
 *
 * A key lists rules, and its value is written in the notation of `native-rules.ts`. The facts are
 * those of each release's Build Encyclopedia. From Bazel 8 the language rules come from rule sets,
 * and are given here as in the version of the rule set that Bazel itself asks for.
 */
import type { Release } from "./bazel-versions.ts";

interface RuleChanges {
  readonly since: Release;
  readonly rules: Readonly<Record<string, string>>;
}

/**
 * Bazel 7 implements these in Starlark, so they take every common attribute. Its `info
 * build-language` still describes the Java rules that they replaced.
 */
export const IMPLEMENTED_IN_STARLARK = `apple_cc_toolchain cc_import cc_proto_library
  cc_shared_library cc_static_library cc_toolchain cc_toolchain_alias j2objc_library java_import
  java_library java_lite_proto_library java_package_configuration java_plugin java_proto_library
  java_runtime java_toolchain objc_import proto_lang_toolchain proto_library py_library py_runtime`;

/** The oldest comes first. */
export const RULE_CHANGES: readonly RuleChanges[] = [
  {
    // What Bazel 7.7.1 really takes, where `info build-language` says otherwise.
    since: [0, 0],
    rules: {
      "cc_binary cc_library cc_test":
        "conlyopts string_list; cxxopts string_list; hdrs_check string",
      cc_library: "-nocopts; -reexport_deps",
      cc_test: "linkshared bool",
      cc_import: `includes string_list; linkopts string_list; objects label_list;
        pic_objects label_list; pic_static_library label`,
      cc_shared_library: "roots label_list; static_deps string_list",
      "cc_proto_library java_lite_proto_library java_proto_library": "-data",
      java_proto_library: "-strict_deps",
      "java_binary java_import java_library java_plugin java_test":
        "add_exports string_list; add_opens string_list",
      "java_binary java_library java_plugin java_test": "bootclasspath label; -resource_jars",
      "java_binary java_test": "neverlink bool",
      "java_library java_plugin": "javabuilder_jvm_flags string_list",
      objc_library: "stamp bool",
      proto_lang_toolchain: "allowlist_different_package label; toolchain_type label",
    },
  },
  {
    since: [8, 0],
    rules: {
      platform: "flags string_list fixed; required_settings label_list",
      fdo_profile: "memprof_profile label",
      java_package_configuration: "system label",
      java_toolchain: "oneversion_allowlist label",
      "py_binary py_library py_test": `precompile string = "inherit";
        precompile_invalidation_mode string = "auto"; precompile_optimize_level int;
        precompile_source_retention string = "inherit"`,
      "py_binary py_test": 'pyc_collection string = "inherit"',
      py_runtime: `abi_flags string = "<AUTO>"; implementation_name string = "cpython";
        interpreter_version_info string_dict; pyc_tag string;
        stage2_bootstrap_template label = "@rules_python//python/private:stage2_bootstrap_template";
        zip_main_template label = "@rules_python//python/private:zip_main_template"`,
      sh_binary: "env_inherit string_list",
    },
  },
  {
    since: [8, 1],
    rules: {
      toolchain_type: "no_match_error string fixed",
      "cc_binary cc_library cc_test": "module_interfaces label_list",
    },
  },
  {
    since: [8, 2],
    rules: {
      platform:
        'missing_toolchain_error string fixed = "For more information on platforms or toolchains ' +
        'see https://bazel.build/concepts/platforms-intro."',
      toolchain: "use_target_platform_constraints bool fixed",
      objc_library: "conlyopts string_list; cxxopts string_list",
    },
  },
  { since: [8, 4], rules: { cc_import: "strip_include_prefix string" } },
  {
    since: [9, 0],
    rules: {
      "constraint_setting constraint_value platform": "-package_metadata",
      starlark_doc_extract: "allow_unused_doc_comments bool",
      proto_lang_toolchain: "denylisted_protos label_list",
      proto_library: "extension_declarations label_list; option_deps label_list",
      "py_binary py_library py_test": "pyi_deps label_list; pyi_srcs label_list",
      "py_binary py_test": `config_settings label_keyed_string_dict; interpreter_args string_list;
        main_module string`,
      py_library: "experimental_venvs_site_packages label",
      py_runtime: `site_init_template label = "@rules_python//python/private:site_init_template";
        supports_build_time_venv bool = True`,
      "sh_binary sh_test": "use_bash_launcher bool",
    },
  },
  {
    since: [9, 1],
    rules: {
      "cc_binary cc_test": "additional_compiler_inputs label_list",
      cc_import: "defines string_list",
    },
  },
];

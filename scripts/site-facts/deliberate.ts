/**
 * Where the site departs from its data on purpose. An entry that no longer differs is an error.
 * The YAML files named here are trials on real Bazel, in test/site/proofs/cases/.
 */

interface Departure {
  readonly evidence: string;
  /** Each fact, with what the site has for it. */
  readonly site: Readonly<Record<string, string>>;
}

export const DELIBERATE: readonly Departure[] = [
  // Bazel's own API
  {
    evidence: "The export names only the values' type. Its text says that the keys are strings.",
    site: {
      "ctx.actions.map_directory(input_directories), type": "dict[string, File]",
      "ctx.actions.map_directory(output_directories), type": "dict[string, File]",
    },
  },
  {
    evidence: "The export has it only in the type's text. The cases in target.yaml read it.",
    site: { "Target.label": "present" },
  },
  {
    evidence:
      "The export's own text says that these fields may be None, although its types do not.",
    site: {
      "FilesToRunProvider.executable, type": "File | None",
      "FilesToRunProvider.repo_mapping_manifest, type": "File | None",
      "FilesToRunProvider.runfiles_manifest, type": "File | None",
    },
  },
  {
    evidence: "Bazel 7.7.1 gives None for a form that is absent: cc_info.yaml and cc_common.yaml.",
    site: {
      "LibraryToLink.static_library, type": "File | None",
      "LibraryToLink.pic_static_library, type": "File | None",
      "LibraryToLink.dynamic_library, type": "File | None",
      "LibraryToLink.resolved_symlink_dynamic_library, type": "File | None",
      "LibraryToLink.interface_library, type": "File | None",
      "LibraryToLink.resolved_symlink_interface_library, type": "File | None",
      "CcLinkingOutputs.executable, type": "File | None",
      "CcLinkingOutputs.library_to_link, type": "LibraryToLink | None",
    },
  },

  // Java
  {
    evidence: "`_make_java_common` in java/private/java_common.bzl of rules_java 9.8.0 has them.",
    site: {
      "java_common.JavaPluginInfo": "present",
      "java_common.JavaRuntimeClasspathInfo": "present",
      "java_common.provider": "present",
      "java_common.compile_header": "present",
      "java_common.make_non_strict": "present",
    },
  },
  {
    evidence: "`_compile` in that file lacks them, and Bazel 7.7.1 refuses them: java_common.yaml.",
    site: {
      "java_common.compile(resource_jars)": "absent",
      "java_common.compile(classpath_resources)": "absent",
      "java_common.compile(enable_compile_jar_action)": "absent",
    },
  },
  {
    evidence: "`_compile` has them in rules_java 9.5.0, and not in 9.6.0 or 9.8.0.",
    site: {
      "java_common.compile(add_exports)": "absent",
      "java_common.compile(add_opens)": "absent",
    },
  },
  {
    evidence: "`_pack_sources` gives it no default, and Bazel 7.7.1 wants it: java_common.yaml.",
    site: {
      "java_common.pack_sources(output_source_jar), default": "required",
      "java_common.pack_sources(output_source_jar), type": "File",
    },
  },

  // C++
  {
    evidence: "cc/private/cc_common.bzl of rules_cc 0.2.22 has them, and lets any rule use them.",
    site: {
      "cc_common.merge_linking_contexts": "present",
      "cc_common.compile(textual_hdrs)": "present",
      "cc_common.compile(local_includes)": "present",
      "CompilationContext.local_includes": "present",
    },
  },
  {
    evidence: "The page's example returns the result as its provider, which Bazel 7.7.1 accepts.",
    site: { "cc_common.create_cc_toolchain_config_info, result, type": "CcToolchainConfigInfo" },
  },
  {
    evidence: "Bazel 7.7.1 refuses `[]`: cc_common.yaml. rules_cc 0.2.22 takes None for `[]`.",
    site: {
      "cc_common.create_link_variables(library_search_directories), default": "None",
      "cc_common.create_link_variables(library_search_directories), type": "depset[string] | None",
      "cc_common.create_link_variables(runtime_library_search_directories), default": "None",
      "cc_common.create_link_variables(runtime_library_search_directories), type":
        "depset[string] | None",
    },
  },
  {
    evidence: "cc/private/compile/cc_compilation_outputs.bzl of rules_cc 0.2.22 has no default.",
    site: { "cc_common.merge_compilation_outputs(compilation_outputs), default": "required" },
  },

  // Python. The data is from between rules_python 1.3 and 1.4, and the site describes 2.3.2.
  {
    evidence: "CHANGELOG.md of rules_python 2.3.2, under the release that each page names.",
    site: {
      "py_wheel_rule.add_path_prefix": "present",
      "py_wheel_rule.config_settings": "present",
      "py_binary.config_settings": "present",
      "py_test.config_settings": "present",
      "py_library.namespace_package_files": "present",
      "py_runtime.supports_build_time_venv": "present",
      "py_runtime.venv_bin_files": "present",
      "PyInfo.venv_symlinks": "present",
      "PyInfo.site_packages_symlinks": "absent",
    },
  },
  {
    evidence: "What bzldoc reads from python/private/py_*_rule.bzl of rules_python 2.3.2.",
    site: {
      "py_binary, provides": "PyExecutableInfo, PyInfo",
      "py_test, provides": "PyExecutableInfo, PyInfo",
      "py_library, provides": "PyCcLinkParamsInfo, PyInfo",
      "py_binary.srcs, default": "[]",
      "py_test.srcs, default": "[]",
      "py_runtime.zip_main_template, default":
        '"@rules_python//python/private/zipapp:zip_main_template"',
    },
  },
  {
    evidence: "The same files. The site follows rules_python where Bazel 7's own rules differ.",
    site: {
      "native.py_binary.srcs, required": "false",
      "native.py_test.srcs, required": "false",
      "native.py_binary.python_version, default": '""',
      "native.py_test.python_version, default": '""',
      "native.py_runtime.python_version, default": '"PY3"',
      "native.py_binary.srcs_version, default": '""',
      "native.py_library.srcs_version, default": '""',
      "native.py_test.srcs_version, default": '""',
      "native.py_runtime.bootstrap_template, default":
        '"@rules_python//python/private:bootstrap_template"',
    },
  },
];

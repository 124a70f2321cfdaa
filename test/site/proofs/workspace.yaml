# The files that all cases share. MODULE.bazel and the top BUILD file are the wheel guide's.

.bazelrc: |
  # The toolchains of the default WORKSPACE would be downloaded.
  common --noenable_workspace
  common --override_module=rules_python=%workspace%/modules/rules_python
  common --override_module=described=%workspace%/modules/described
  common --override_module=zlib_like=%workspace%/modules/zlib_like
  common --color=no --noshow_progress
  build --extra_toolchains=//stubs:all --define=FLAVOUR=mint
  # Tests must find the machine's Python.
  test --test_output=errors --test_env=PATH
.bazelignore: |
  modules

tools/checks.bzl: |
  def equal(actual, expected):
      if actual != expected:
          fail("got %r, but the page says %r" % (actual, expected))

  def _files_are(ctx):
      files = ctx.attr.of[DefaultInfo].files.to_list()
      start = len(ctx.label.package) + 1
      equal(sorted([file.short_path[start:] for file in files]), ctx.attr.paths)

  # Analyses a target, and checks the paths of its default outputs without building them.
  files_are = rule(_files_are, attrs = {"of": attr.label(), "paths": attr.string_list()})
tools/cc.bzl: |
  load("@rules_cc//cc:find_cc_toolchain.bzl", "find_cc_toolchain", "use_cc_toolchain")

  CC_RULE = {
      "attrs": {"srcs": attr.label_list(allow_files = True), "deps": attr.label_list()},
      "fragments": ["cpp"],
      "toolchains": use_cc_toolchain(),
  }

  def set_up(ctx):
      toolchain = find_cc_toolchain(ctx)
      return toolchain, cc_common.configure_features(ctx = ctx, cc_toolchain = toolchain)

  def compile(ctx, **kwargs):
      toolchain, features = set_up(ctx)
      return cc_common.compile(
          actions = ctx.actions,
          name = ctx.label.name,
          cc_toolchain = toolchain,
          feature_configuration = features,
          **kwargs
      )
tools/java.bzl: |
  _TYPE = "@bazel_tools//tools/jdk:toolchain_type"

  JAVA_RULE = {
      "attrs": {
          "jar": attr.label(allow_single_file = True, default = "//stubs:tool.jar"),
          "srcs": attr.label_list(allow_files = True),
          "_runtime": attr.label(default = "//stubs:top"),
      },
      "fragments": ["java"],
      "toolchains": [_TYPE],
  }

  def java_toolchain_of(ctx):
      return ctx.toolchains[_TYPE].java

  def compile(ctx, name = "x", **kwargs):
      return java_common.compile(
          ctx,
          source_files = ctx.files.srcs,
          output = ctx.actions.declare_file(name + ".jar"),
          java_toolchain = java_toolchain_of(ctx),
          **kwargs
      )

  def names(jars):
      return sorted([jar.basename for jar in (jars.to_list() if type(jars) == "depset" else jars)])
tools/BUILD.bazel: |
  package(default_visibility = ["//visibility:public"])
  sh_binary(name = "gen", srcs = ["gen.sh"], data = ["word.txt"])
  sh_binary(name = "stamper", srcs = ["stamper.sh"])
  sh_binary(name = "compiler", srcs = ["compiler.sh"])
  filegroup(name = "nothing")
  exports_files(["run_each.sh"])
tools/run_each.sh: |
  #!/bin/sh
  for program; do "$program" || exit 1; done
tools/word.txt: |
  runfile
# Prints a file from its own runfiles.
tools/gen.sh: |
  #!/bin/sh
  cat "$0.runfiles/_main/tools/word.txt"
tools/stamper.sh: |
  #!/bin/sh
  sed 's/^/stamped /'
# Takes `--output FILE SOURCES...`.
tools/compiler.sh: |
  #!/bin/sh
  out=$2; shift 2; cat "$@" > "$out"

modules/zlib_like/MODULE.bazel: module(name = "zlib_like")
modules/zlib_like/BUILD.bazel: exports_files(["zlib.h"])
modules/zlib_like/zlib.h: ""

# The real Java tools are downloads. With these, Bazel analyses Java actions and runs none.
stubs/BUILD.bazel: |
  package(default_visibility = ["//visibility:public"])
  java_runtime(name = "runtime", java_home = "/stub")
  java_toolchain(
      name = "java",
      genclass = ["tool.jar"],
      header_compiler = ["tool.jar"],
      header_compiler_direct = ["tool.jar"],
      ijar = ["tool.sh"],
      java_runtime = ":runtime",
      javabuilder = ["tool.jar"],
      singlejar = ["tool.sh"],
      source_version = "11",
      target_version = "11",
  )
  toolchain(
      name = "java_toolchain",
      toolchain = ":java",
      toolchain_type = "@bazel_tools//tools/jdk:toolchain_type",
  )
  exports_files(["A.java", "tool.jar"])
  java_library(name = "top", srcs = ["A.java"], deps = [":bottom"])
  java_library(name = "bottom", srcs = ["A.java"])
stubs/A.java: ""
stubs/tool.jar: ""
stubs/tool.sh: ""

# The real rules_python downloads an interpreter and packages. This stand-in has Bazel check each
# call against the schema on our page, and then builds with Bazel 7's own Python rules.
modules/described/MODULE.bazel: module(name = "described")
modules/described/python/private/BUILD.bazel: |
  exports_files(["bootstrap_template", "site_init_template", "stage2_bootstrap_template"])
modules/rules_python/MODULE.bazel: |
  module(name = "rules_python", compatibility_level = 1)
  bazel_dep(name = "described")
  register_toolchains("@bazel_tools//tools/python:autodetecting_toolchain")
modules/rules_python/python/BUILD.bazel: ""
# Bazel's own tools load this.
modules/rules_python/python/defs.bzl: |
  py_binary = native.py_binary
  py_library = native.py_library
  py_test = native.py_test
modules/rules_python/python/both.bzl: |
  def both(described, built_in):
      def declare(name, **kwargs):
          described(name = name + ".described", **kwargs)
          built_in(name = name, **kwargs)
      return declare
modules/rules_python/python/py_library.bzl: |
  load("@described//python:py_library.bzl", described = "py_library")
  load(":both.bzl", "both")
  py_library = both(described, native.py_library)
modules/rules_python/python/py_binary.bzl: |
  load("@described//python:py_binary.bzl", described = "py_binary")
  load(":both.bzl", "both")
  py_binary = both(described, native.py_binary)
modules/rules_python/python/py_test.bzl: |
  load("@described//python:py_test.bzl", described = "py_test")
  load(":both.bzl", "both")
  py_test = both(described, native.py_test)
modules/rules_python/python/py_runtime.bzl: |
  load("@described//python:py_runtime.bzl", described = "py_runtime")
  def py_runtime(name, **kwargs):
      described(name = name + ".described", **kwargs)
      kwargs.pop("interpreter_version_info", None)
      native.py_runtime(name = name, python_version = "PY3", **kwargs)
modules/rules_python/python/py_info.bzl: |
  load(":built_in.bzl", "BuiltInPyInfo")
  PyInfo = BuiltInPyInfo
modules/rules_python/python/built_in.bzl: BuiltInPyInfo = PyInfo
modules/rules_python/python/packaging.bzl: |
  load("@described//python:packaging.bzl", described_package = "py_package", "py_wheel_rule")
  load(":both.bzl", "both")
  def _group(name, deps, requires_file = None, **_):
      native.filegroup(name = name, srcs = deps + ([requires_file] if requires_file else []))
  py_package = both(described_package, _group)
  py_wheel = both(py_wheel_rule, _group)
modules/rules_python/python/pip.bzl: |
  def compile_pip_requirements(name, src, requirements_txt):
      native.filegroup(name = name, srcs = [src, requirements_txt])
modules/rules_python/python/extensions/BUILD.bazel: ""
modules/rules_python/python/extensions/python.bzl: |
  _VERSION = tag_class({"python_version": attr.string(mandatory = True)})
  python = module_extension(
      lambda _: None,
      tag_classes = {"defaults": _VERSION, "toolchain": _VERSION},
  )
modules/rules_python/python/extensions/pip.bzl: |
  def _hub(ctx):
      ctx.file("BUILD.bazel")
      ctx.file("requirements.bzl", "def requirement(name): return Label('//' + name)")
      ctx.file("humanize/humanize.py", "def ordinal(n): return {1: '1st', 3: '3rd'}[n]")
      ctx.file("humanize/BUILD.bazel", """py_library(
          name = "humanize",
          srcs = ["humanize.py"],
          imports = ["."],
          visibility = ["//visibility:public"],
      )""")
  hub = repository_rule(_hub)

  def _pip(ctx):
      for tag in ctx.modules[0].tags.parse:
          ctx.read(tag.requirements_lock)
          hub(name = tag.hub_name)
  pip = module_extension(_pip, tag_classes = {"parse": tag_class({
      "hub_name": attr.string(mandatory = True),
      "python_version": attr.string(mandatory = True),
      "requirements_lock": attr.label(),
  })})

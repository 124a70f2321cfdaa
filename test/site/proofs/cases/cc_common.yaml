- bzl: "{{cc_common}}"
  files:
    two.h: int two(void);
    two.c: int two(void) { return 2; }
    main.c: |
      #include "two.h"
      int main(void) { return two() - 2; }
  build: |
    load(":defs.bzl", "small_library")
    small_library(name = "two", srcs = ["two.c"], hdrs = ["two.h"])
    cc_test(name = "it", srcs = ["main.c"], deps = [":two"])

- says: The rule must have `fragments = ["cpp"]`
  bzl: load("//tools:cc.bzl", "set_up")
  rule: toolchains = ["@bazel_tools//tools/cpp:toolchain_type"]
  impl: set_up(ctx)
  fails: as a required configuration fragment

- says:
    - One that the toolchain lacks is silently ignored
    - An unknown name gives `False`
  bzl: &prelude load("//tools:cc.bzl", "CC_RULE", "compile", "set_up")
  rule: &cc "**CC_RULE"
  impl: |
    toolchain, _ = set_up(ctx)
    {{cc_common.configure_features}}
    {{cc_common.is_enabled}}
    equal(use_pic, True)
    equal(cc_common.is_enabled(feature_configuration = features, feature_name = "misspelt"), False)
    {{cc_common.get_execution_requirements}}
    equal(type(execution_requirements), "dict")
  with: features = ["misspelt"]

- says: "One that the toolchain lacks is an error"
  bzl: *prelude
  rule: *cc
  impl: |
    action = {"feature_configuration": set_up(ctx)[1], "action_name": "brew"}
    equal(cc_common.action_is_enabled(**action), False)
    cc_common.get_tool_for_action(**action)
  fails: brew

- says: Public headers that do not compile by themselves
  bzl: *prelude
  rule: *cc
  impl: equal(compile(ctx, textual_hdrs = ctx.files.srcs)[0].direct_textual_headers, ctx.files.srcs)
  with: srcs = ["a.txt"]

- says: Skipping both sorts is an error
  bzl: *prelude
  rule: *cc
  impl: compile(ctx, disallow_pic_outputs = True, disallow_nopic_outputs = True)
  fails: Either PIC or no PIC actions have to be created

- says:
    - with `"zip"`, `io.h` is included as `zip/io.h`
    - Keeps the object files apart, under `_objs/NAME`
    - "`local_defines` are dropped"
  bzl: *prelude
  rule: *cc
  files: { io.h: "", use.c: "#include <zip/io.h>\n" }
  impl: |
    header, source = ctx.files.srcs
    context, objects = compile(
        ctx,
        srcs = [source],
        public_hdrs = [header],
        include_prefix = "zip",
        local_defines = ["OWN"],
    )
    files = objects.objects + objects.pic_objects
    equal(files[0].dirname.endswith("/_objs/it"), True)
    equal(cc_common.merge_compilation_contexts(compilation_contexts = [context]).local_defines.to_list(), [])
    return [DefaultInfo(files = depset(files))]
  with: srcs = ["io.h", "use.c"]

- bzl: "{{cc_common.create_cc_toolchain_config_info}}"
  build: |
    load(":defs.bzl", "arm_config")
    arm_config(name = "it")

- says: Bazel 7 requires the three `target_` arguments
  impl: cc_common.create_cc_toolchain_config_info(ctx = ctx, toolchain_identifier = "x", compiler = "gcc")
  fails: "missing 3 required keyword-only arguments: target_system_name, target_cpu, target_libc"

- bzl: |
    def _header_impl(ctx):
        header = ctx.actions.declare_file("made/zero.h")
        ctx.actions.write(header, "#define ZERO 0")
        {{cc_common.create_compilation_context}}
    header = rule(_header_impl)
  files: { main.c: "#include <zero.h>\nint main(void) { return ZERO; }\n" }
  build: |
    load(":defs.bzl", "header")
    header(name = "zero")
    cc_test(name = "it", srcs = ["main.c"], deps = [":zero"])

- says: A list, which [`cc_common.compile`] would take, is an error here
  impl: cc_common.create_compilation_context(includes = ["include"])
  fails: depset

# Compiles with a command line of its own, and links the object into a test.
- bzl: *prelude
  rule: test = True, **CC_RULE
  files:
    {
      main.c: "int two(void);\nint main(void) { return two() - 2; }\n",
      two.c: "int two(void) { return 2; }\n",
    }
  impl: |
    toolchain, features = set_up(ctx)
    src, obj = ctx.files.srcs[0], ctx.actions.declare_file("main.o")
    {{cc_common.get_memory_inefficient_command_line}}
    {{cc_common.create_compilation_outputs}}
    {{cc_common.link}}
  build: cc_library(name = "two", srcs = ["two.c"])
  with: srcs = ["main.c"], deps = [":two"]

- says: '`"c"` is an error'
  bzl: *prelude
  rule: *cc
  impl: |
    toolchain, features = set_up(ctx)
    cc_common.link(actions = ctx.actions, name = "x", cc_toolchain = toolchain, feature_configuration = features, language = "c")
  fails: CcCommon.Language.C

- says:
    - so a shared library `"zip"` becomes `libzip.so` on Linux
    - The other one is `None`
  bzl: *prelude
  rule: *cc
  impl: |
    toolchain, features = set_up(ctx)
    linked = cc_common.link(
        actions = ctx.actions,
        name = "zip",
        cc_toolchain = toolchain,
        feature_configuration = features,
        output_type = "dynamic_library",
    )
    equal([linked.executable, linked.library_to_link.dynamic_library.extension], [None, "so"])
    equal(linked.library_to_link.resolved_symlink_dynamic_library.basename, "libzip.so")

- bzl: |
    def _prebuilt_impl(ctx):
        {{cc_common.create_library_to_link}}
    prebuilt = rule(_prebuilt_impl, attrs = {"archive": attr.label(allow_single_file = True)})
  files:
    {
      main.c: "int two(void);\nint main(void) { return two() - 2; }\n",
      two.c: "int two(void) { return 2; }\n",
    }
  build: |
    load(":defs.bzl", "prebuilt")
    cc_library(name = "two", srcs = ["two.c"], linkstatic = True)
    prebuilt(name = "prebuilt", archive = ":two")
    cc_test(name = "it", srcs = ["main.c"], deps = [":prebuilt"])

- says: Bazel checks each file's ending
  rule: *cc
  bzl: *prelude
  impl: cc_common.create_library_to_link(actions = ctx.actions, static_library = ctx.files.srcs[0])
  with: srcs = ["a.txt"]
  fails: does not have any of the allowed extensions

- says: The resulting command line has no objects or libraries in it
  bzl: *prelude
  rule: *cc
  impl: |
    toolchain, features = set_up(ctx)
    {{cc_common.create_link_variables}}
    flags = cc_common.get_memory_inefficient_command_line(
        feature_configuration = features,
        action_name = "c++-link-executable",
        variables = variables,
    )
    equal([flag for flag in flags if flag.endswith((".o", ".a"))], [])

- says: Bazel 7 refuses a list here, even the `[]`
  bzl: *prelude
  rule: *cc
  impl: |
    toolchain, features = set_up(ctx)
    cc_common.create_link_variables(cc_toolchain = toolchain, feature_configuration = features, library_search_directories = [])
  fails: depset

- says: Put your own input first and your dependencies' below it
  bzl: *prelude
  rule: *cc
  impl: |
    {{cc_common.create_linker_input}}
    linker_input = threads
    {{cc_common.create_linking_context}}
    flags = [each.user_link_flags for each in linking_context.linker_inputs.to_list()]
    equal(flags, [["-pthread"], ["-lm"]])
  build: cc_library(name = "maths", linkopts = ["-lm"])
  with: deps = [":maths"]

- says: Bazel 7 and 8 refuse it by default
  impl: cc_common.create_linking_context(libraries_to_link = [])
  fails: incompatible_require_linker_input_cc_api

- says: Their headers are there, but not as `direct_headers`
  bzl: |
    def _merged(ctx, header):
        {{cc_common.merge_cc_infos}}
  rule: 'attrs = {"srcs": attr.label_list(allow_files = True), "deps": attr.label_list()}'
  files: { own.h: "", below.h: "" }
  impl: |
    context = _merged(ctx, ctx.files.srcs[0])[0].compilation_context
    equal([file.basename for file in context.direct_headers], ["own.h"])
    equal(sorted([file.basename for file in context.headers.to_list()]), ["below.h", "own.h"])
  build: cc_library(name = "below", hdrs = ["below.h"])
  with: srcs = ["own.h"], deps = [":below"]

- says: Bazel 7 does not have the function
  impl: equal(hasattr(cc_common, "create_lto_compilation_context"), False)

- bzl: "{{java_common}}"
  files: { A.java: "", B.java: "" }
  build: |
    load(":defs.bzl", "small_library")
    load("//tools:checks.bzl", "files_are")
    java_library(name = "a", srcs = ["A.java"])
    small_library(name = "b", srcs = ["B.java"], deps = [":a"])
    files_are(name = "it", of = ":b", paths = ["libb.jar"])

- says:
    - For `x.jar`, `None` means `x-src.jar`
    - "| `deps` | yes | no | yes |"
    - "| `runtime_deps` | no | no | yes |"
    - "| `exports` | no | yes | yes |"
    - Keeps the jar off the run-time class path
    - Another name for [`JavaInfo`]
  bzl: &prelude load("//tools:java.bzl", "JAVA_RULE", "compile", "java_toolchain_of", "names")
  rule: &java "**JAVA_RULE"
  impl: |
    info = compile(ctx, **{role: [compile(ctx, role)] for role in ["deps", "runtime_deps", "exports"]})
    equal(names(info.source_jars), ["x-src.jar"])
    equal(names(info.compilation_info.compilation_classpath), ["deps-hjar.jar"])
    equal(names(info.compile_jars), ["exports-hjar.jar", "x-hjar.jar"])
    equal(names(info.transitive_runtime_jars), ["deps.jar", "exports.jar", "runtime_deps.jar", "x.jar"])
    equal(names(compile(ctx, "api", neverlink = True).transitive_runtime_jars), [])
    equal(java_common.provider, JavaInfo)
  with: &sources srcs = ["//stubs:A.java"]

- says: Bazel 7.7.1 and rules_java refuse it
  bzl: *prelude
  rule: *java
  impl: compile(ctx, resource_jars = [], classpath_resources = [], enable_compile_jar_action = True, host_javabase = None)
  fails: "unexpected keyword arguments: resource_jars, classpath_resources, enable_compile_jar_action, host_javabase"

- says: A rule that calls any function here that registers an action must list the Java toolchain type
  rule: 'attrs = {"jar": attr.label(allow_single_file = True), "java": attr.label()}'
  impl: java_common.run_ijar(ctx.actions, jar = ctx.file.jar, java_toolchain = ctx.attr.java[java_common.JavaToolchainInfo])
  with: jar = "//stubs:tool.jar", java = "//stubs:java"
  fails: must declare '@@bazel_tools//tools/jdk:toolchain_type' toolchain

- says: A copy whose `compile_jars` are all of its `transitive_compile_time_jars`
  bzl: *prelude
  rule: *java
  impl: |
    {{java_common.make_non_strict}}
    equal(names(runtime.compile_jars), ["libbottom-hjar.jar", "libtop-hjar.jar"])

- says: Dependents may use all that you merge
  bzl: |
    load("//tools:java.bzl", "JAVA_RULE", "compile", "names")
    def _merged(generated_info, main_info):
        {{java_common.merge}}
  rule: *java
  impl: equal(names(_merged(compile(ctx, "a"), compile(ctx, "b"))[0].compile_jars), ["a-hjar.jar", "b-hjar.jar"])
  with: *sources

- bzl: *prelude
  rule: *java
  impl: |
    toolchain = java_toolchain_of(ctx)
    {{java_common.pack_sources}}
    equal(source_jar.basename, "it-src.jar")
    {{java_common.run_ijar}}
  files: { own.jar: "" }
  with: jar = "own.jar", srcs = ["//stubs:A.java"]

- says: so a jar from another package is an error
  bzl: *prelude
  rule: *java
  impl: java_common.run_ijar(ctx.actions, jar = ctx.file.jar, java_toolchain = java_toolchain_of(ctx))
  fails: is not under package directory

- says: Give such a jar a name in your own
  bzl: *prelude
  rule: *java
  impl: |
    own = ctx.actions.declare_file("own.jar")
    ctx.actions.symlink(output = own, target_file = ctx.file.jar)
    java_common.stamp_jar(ctx.actions, jar = own, target_label = ctx.label, java_toolchain = java_toolchain_of(ctx))

- says: Use `output_source_jar`
  bzl: *prelude
  rule: *java
  impl: java_common.pack_sources(ctx.actions, output_jar = ctx.file.jar, host_javabase = None, java_toolchain = java_toolchain_of(ctx))
  fails: "unexpected keyword arguments: output_jar, host_javabase"

- says: "The jar to write, which you declare"
  bzl: *prelude
  rule: *java
  impl: java_common.pack_sources(ctx.actions, java_toolchain = java_toolchain_of(ctx))
  fails: output_source_jar

- says: Made a Java provider from lists of jars
  impl: equal(hasattr(java_common, "create_provider"), False)

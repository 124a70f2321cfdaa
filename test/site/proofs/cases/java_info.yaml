- says:
    - It is `None` in a value from the constructor
    - The compile jars of the target and its `exports` alone
  bzl: |
    load("//tools:java.bzl", "names")
    {{JavaInfo}}
  rule: 'attrs = {"dep": attr.label()}'
  impl: |
    info = ctx.attr.dep[JavaInfo]
    equal([names(info.compile_jars), info.compilation_info], [["tool.jar"], None])
    equal(names(info.transitive_runtime_jars), ["libbottom.jar", "libtop.jar", "tool.jar"])
  build: |
    load(":defs.bzl", "prebuilt_jar")
    prebuilt_jar(name = "prebuilt", jar = "//stubs:tool.jar", deps = ["//stubs:top"])
  with: dep = ":prebuilt"

- says: It must be given
  impl: JavaInfo(output_jar = ctx.info_file)
  fails: compile_jar

- says: With `None`, dependents cannot see the classes
  impl: equal(JavaInfo(output_jar = ctx.info_file, compile_jar = None).compile_jars.to_list(), [])

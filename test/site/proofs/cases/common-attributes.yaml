- files:
    {
      testdata/one: "",
      install.sh: "",
      sample.csv: "",
      import_test.sh: "#!/bin/sh\ntest -f \"$1\"\n",
    }
  build: |
    {{common-attributes}}
    {{common-attributes#target_compatible_with}}
    {{common-attributes#on-tests}}
    sh_test(name = "it", srcs = ["//tools:run_each.sh"], data = [":fixtures", ":posix_scripts", ":import_test"])

- says: "`srcs`, `deps`, `data` and `env` are not among them"
  impl: equal([name for name in ["srcs", "deps", "data", "env"] if hasattr(ctx.attr, name)], [])

- says:
    - in Bazel 7 cannot read them
    - Bazel 7 calls it `applicable_licenses`
  impl: |
    equal([hasattr(ctx.attr, "aspect_hints"), hasattr(ctx.attr, "applicable_licenses")], [False, True])
  with: aspect_hints = ["//tools:nothing"]

- says: An attribute marked *fixed* refuses `select()`
  build: 'filegroup(name = "it", tags = select({"//conditions:default": []}))'
  fails: is not configurable

- says: listing the file in the target's own `srcs` is then a cycle
  build: |
    filegroup(name = "a.txt", srcs = ["a.txt"])
    filegroup(name = "it", srcs = ["a.txt"])
  fails: cycle in dependency graph

- says: and without that, none may
  files: { inner/BUILD.bazel: filegroup(name = "inner") }
  build: filegroup(name = "it", srcs = ["//%s/inner" % package_name()])
  fails: is not visible

- says: only tests and other `testonly` targets may depend on this one
  build: |
    filegroup(name = "fake", testonly = True)
    filegroup(name = "it", srcs = [":fake"])
  fails: depends on testonly target

- says: asking for one of them by name is an error
  build: |
    filegroup(name = "never", target_compatible_with = ["@platforms//:incompatible"])
    filegroup(name = "it", srcs = [":never"])
  fails: is incompatible and cannot be built

- says: "the target is not skipped: the build fails"
  build: genrule(name = "it", outs = ["out"], cmd = "touch $@", exec_compatible_with = ["@platforms//:incompatible"])
  fails: execution platform

- says:
    - so `"two words"` arrives as two arguments
    - The test finds its limit in the environment variable `TEST_TIMEOUT`
    - '| `"small"` | `"short"` | 60 |'
  files: { check.sh: "#!/bin/sh\ntest $# = 2 && test $TEST_TIMEOUT = 60\n" }
  build: sh_test(name = "it", size = "small", srcs = ["check.sh"], args = ["two words"])

- says: A number is an error
  build: sh_test(name = "it", srcs = ["//tools:run_each.sh"], timeout = 60)
  fails: expected value of type 'string'

- says: Otherwise the test fails
  build: sh_test(name = "it", srcs = ["//tools:run_each.sh"], shard_count = 2)
  fails: did not advertise support for it

- says: A number, up to 50
  build: sh_test(name = "it", srcs = ["//tools:run_each.sh"], shard_count = 51)
  fails: more than 50 shards

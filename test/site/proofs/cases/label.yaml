- bzl: "{{Label 2}}"
  build: |
    load(":defs.bzl", "stamped_copy")
    stamped_copy(name = "it", src = "a.txt")
  writes: { it.txt: "stamped a\n" }

- says:
    - does not check that the target exists
    - which begins with `@@`
    - Bazel 7 spells it `zlib~`
    - It is `""` for the main repository
  bzl: |
    own, foreign = Label("//no:such"), Label("@zlib_like//:zlib.h")
    equal([str(own), own.repo_name, own.workspace_root], ["@@//no:such", "", ""])
    equal([foreign.repo_name, foreign.workspace_root], ["zlib_like~", "external/zlib_like~"])

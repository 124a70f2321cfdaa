- says: Both halves already cover all that lies below the target
  bzl: "{{CcInfo}}"
  files: { top.c: "", top.h: "", low.c: "", low.h: "" }
  build: |
    load(":defs.bzl", "sdk")
    load("//tools:checks.bzl", "files_are")
    cc_library(name = "low", srcs = ["low.c"], hdrs = ["low.h"])
    cc_library(name = "top", srcs = ["top.c"], hdrs = ["top.h"], deps = [":low"])
    sdk(name = "sdk", library = ":top")
    files_are(name = "it", of = ":sdk", paths = ["liblow.a", "libtop.a", "low.h", "top.h"])

- says:
    - Every header of the target and of all below it, private ones included
    - The target's own public and private headers
    - Those of its dependencies are not here
    - The root of each repository is here, for sources and for outputs
    - a `cc_library` often has only a `pic_static_library` in a default build
  rule: 'attrs = {"library": attr.label(), "out": attr.output()}'
  files: { own.c: "", public.h: "", private.h: "", hidden.h: "" }
  impl: |
    {{CompilationContext}}
    ctx.actions.run_shell(outputs = [ctx.outputs.out], command = 'echo "$1" > ' + ctx.outputs.out.path, arguments = [args])
    equal(sorted([file.basename for file in context.headers.to_list()]), ["hidden.h", "private.h", "public.h"])
    equal(sorted([file.basename for file in context.direct_headers]), ["private.h", "public.h"])
    equal(context.local_defines.to_list(), ["OWN"])
    equal(context.quote_includes.to_list(), [".", ctx.bin_dir.path])
    library = ctx.attr.library[CcInfo].linking_context.linker_inputs.to_list()[0].libraries[0]
    equal([library.static_library, library.pic_static_library.basename], [None, "libtop.a"])
  build: |
    cc_library(name = "low", srcs = ["hidden.h"], defines = ["ALL"], local_defines = ["LOW"])
    cc_library(name = "top", srcs = ["own.c", "private.h"], hdrs = ["public.h"], local_defines = ["OWN"], deps = [":low"])
  with: library = ":top", out = "out"
  writes: { out: "-DALL\n" }

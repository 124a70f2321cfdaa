- says:
    - '| `add("--mode", "fast")` | `--mode` `fast` |'
    - '| `add("v", format = "-D%s")` | `-Dv` |'
    - '| `add_all("--in", ["a", "b"])` | `--in` `a` `b` |'
    - '| `add_all(["a", "b"], before_each = "-I")` | `-I` `a` `-I` `b` |'
    - '| `add_joined("--in", ["a", "b"], join_with = ",")` | `--in` `a,b` |'
    - '| `add_all("--in", [])` | none |'
    - Unless you call it, they are quoted for a shell
  rule: 'attrs = {"out": attr.output()}'
  impl: |
    args = ctx.actions.args().add("--mode", "fast").add("v", format = "-D%s")
    args.add_all("--in", ["a", "b"]).add_all(["a", "b"], before_each = "-I")
    args.add_joined("--in", ["a", "b"], join_with = ",").add_all("--in", []).add("two words")
    ctx.actions.write(ctx.outputs.out, args)
  with: out = "out"
  writes: { out: "--mode\nfast\n-Dv\n--in\na\nb\n-I\na\n-I\nb\n--in\na,b\n'two words'\n" }

- says: Lists, depsets and output folders are refused
  impl: ctx.actions.args().add(["a"])
  fails: doesn't accept vectorized arguments

- says: It must be a top-level `def`
  impl: 'ctx.actions.args().add_all(["a"], map_each = lambda item: item)'
  fails: top-level def

- package: headers
  bzl: "{{Args.add_all}}"
  rule: 'attrs = {"srcs": attr.label_list(allow_files = True), "out": attr.output()}'
  impl: |
    args = ctx.actions.args()
    _add_includes(args, depset(ctx.files.srcs))
    jars = depset(["x.jar", "y z.jar"])
    {{Args.add_joined}}
    {{Args.use_param_file}}
    ctx.actions.write(ctx.outputs.out, args)
  with: srcs = ["a.txt", "b.txt"], out = "out"
  writes: { out: "-Iheaders\n--classpath\nx.jar:y z.jar\n" }

- package: jars
  bzl: "{{TemplateDict}}"
  rule: 'attrs = {"srcs": attr.label_list(allow_files = True), "out": attr.output()}'
  impl: |
    template = ctx.actions.declare_file("template")
    ctx.actions.write(template, "@@JARS@@")
    values = _class_path(ctx, depset(ctx.files.srcs))
    ctx.actions.expand_template(template = template, output = ctx.outputs.out, computed_substitutions = values)
  with: srcs = ["a.txt", "b.txt"], out = "out"
  writes: { out: "jars/a.txt:jars/b.txt" }

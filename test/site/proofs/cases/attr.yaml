- says: A name that begins with `_` is private. BUILD files cannot set it
  rule: 'attrs = {"_level": attr.int()}'
  impl: pass
  with: _level = 1
  fails: no such attribute '_level'

- says: a private label without one is just `None`
  rule: 'attrs = {"_tool": attr.label()}'
  impl: equal(ctx.attr._tool, None)

- says: and declaring one is an error
  rule: 'attrs = {"tags": attr.string_list()}'
  impl: pass
  fails: built-in attributes cannot be overridden

- says:
    - Passing `None` in a BUILD file is the same as leaving the attribute out
    - BUILD files may also write `0` and `1`. The implementation always sees a `bool`
    - The default is not held to it, so a target that leaves the attribute out can still give you `""`
    - "`mandatory` alone accepts `[]`"
    - Order and repeats are kept
  rule: |
    attrs = {
        "level": attr.int(default = 2),
        "strip": attr.bool(),
        "mode": attr.string(values = ["fast"]),
        "codes": attr.int_list(mandatory = True),
        "flags": attr.string_list(),
    }
  impl: |
    equal([ctx.attr.level, ctx.attr.strip, ctx.attr.mode], [2, True, ""])
    equal(ctx.attr.flags, ["-o out", "-a", "-a"])
  with: level = None, strip = 1, codes = [], flags = ["-o out", "-a", "-a"]

- says: It must fit in 32 bits with a sign
  rule: 'attrs = {"size": attr.int()}'
  impl: pass
  with: size = 2147483648
  fails: signed 32-bit range

- says: "`False` makes an empty value an error, the default one included"
  rule: 'attrs = {"codes": attr.int_list(allow_empty = False)}'
  impl: pass
  fails: must be non empty

- says: Without it, naming a source file is an error
  rule: 'attrs = {"dep": attr.label()}'
  impl: pass
  with: dep = "a.txt"
  fails: is misplaced here

- says: a rule must produce at least one file that matches
  rule: 'attrs = {"dep": attr.label(allow_files = [".h"], providers = [CcInfo])}'
  impl: pass
  build: cc_library(name = "lib")
  with: dep = ":lib"
  fails: does not produce any

- says: and meet `providers` as well
  rule: 'attrs = {"dep": attr.label(allow_files = [".txt"], providers = [CcInfo])}'
  impl: pass
  build: filegroup(name = "group", srcs = ["a.txt"])
  with: dep = ":group"
  fails: does not have mandatory providers

- says:
    - Source files are not checked
    - If `providers` is given too, meeting either is enough
    - With a transition, [`ctx.attr`] holds a list even here
  bzl: _same = transition(implementation = lambda *_:{}, inputs = [], outputs = [])
  rule: |
    attrs = {
        "file": attr.label(allow_files = True, providers = [CcInfo]),
        "group": attr.label(allow_rules = ["filegroup"], providers = [CcInfo]),
        "moved": attr.label(cfg = _same),
    }
  impl: equal(type(ctx.attr.moved), "list")
  with: file = "a.txt", group = "//tools:nothing", moved = "//tools:nothing"

- says: the target must amount to exactly one file
  rule: 'attrs = {"dep": attr.label(allow_single_file = True)}'
  impl: pass
  build: filegroup(name = "both", srcs = ["a.txt", "b.txt"])
  with: dep = ":both"
  fails: must produce a single file

- says: Bazel 7.7.1 refuses it
  bzl: attr.label(skip_validations = True)
  fails: unexpected keyword argument 'skip_validations'

- says: naming a target twice is an error
  rule: 'attrs = {"srcs": attr.label_list(allow_files = True)}'
  impl: pass
  with: srcs = ["a.txt", ":a.txt"]
  fails: is duplicated

- says: A target can be a key only once, however its label is spelled
  rule: 'attrs = {"contents": attr.label_keyed_string_dict(allow_files = True)}'
  impl: pass
  with: 'contents = {"a.txt": "x", ":a.txt": "y"}'
  fails: duplicate labels

- bzl: "{{attr.label_keyed_string_dict}}"
  rule: 'attrs = {"contents": attr.label_keyed_string_dict(allow_files = True)}'
  impl: equal(destinations(ctx)["doc/a"].to_list(), ctx.files.contents)
  with: 'contents = {"a.txt": "doc/a"}'

- says: One target may appear under several names
  rule: 'attrs = {"named": attr.string_keyed_label_dict(allow_files = True)}'
  impl: equal(ctx.attr.named["x"], ctx.attr.named["y"])
  with: 'named = {"x": "a.txt", "y": "a.txt"}'

- says: so `select()` is refused
  rule: 'attrs = {"out": attr.output()}'
  impl: pass
  with: 'out = select({"//conditions:default": "x"})'
  fails: is not configurable

- says: The dictionary that you get is frozen
  rule: 'attrs = {"env": attr.string_dict()}'
  impl: ctx.attr.env["A"] = "1"
  fails: frozen

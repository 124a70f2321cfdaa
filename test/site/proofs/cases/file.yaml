- rule: 'test = True, attrs = {"src": attr.label(allow_single_file = True)}'
  impl: "{{File}}"
  build: genrule(name = "made", outs = ["made.txt"], cmd = "touch $@")
  with: src = ":made"

- says:
    - For a source at the top of the main repository it is `.`
    - "`gz` for `notes.tar.gz`"
    - so a source folder gives `False`
    - The target that writes the file, or a source file's own label
    - an empty one for a source in the main repository
    - "| `external/zlib+/zlib.h` | `../zlib+/zlib.h` |"
  rule: 'attrs = {"srcs": attr.label_list(allow_files = True)}'
  files: { folder/inside: "" }
  impl: |
    top, folder, foreign = ctx.files.srcs
    made = ctx.actions.declare_file("notes.tar.gz")
    ctx.actions.write(made, "")
    equal([top.dirname, top.root.path, top.owner], [".", "", Label("//:requirements.in")])
    equal([made.extension, made.owner, folder.is_directory], ["gz", ctx.label, False])
    equal(made.path, ctx.bin_dir.path + "/" + made.short_path)
    equal([foreign.path, foreign.short_path], ["external/zlib_like~/zlib.h", "../zlib_like~/zlib.h"])
  with: srcs = ["//:requirements.in", "folder", "@zlib_like//:zlib.h"]

- says: Reading it on any other file is an error
  impl: ctx.info_file.tree_relative_path
  fails: tree_relative_path not allowed

"""The attributes that the stand-ins for archives and git repositories have in common."""

SOURCE_TREE_ATTRS = {
    "build_file": attr.label(allow_single_file = True, doc = "A file that becomes the root BUILD file."),
    "build_file_content": attr.string(doc = "The text of the root BUILD file."),
    "patch_args": attr.string_list(doc = "Arguments for the patch tool, such as `-p1`."),
    "patch_cmds": attr.string_list(doc = "Bash commands to run after patching."),
    "patch_cmds_win": attr.string_list(doc = "PowerShell commands to run after patching, on Windows."),
    "patch_tool": attr.string(doc = "A program to use in place of Bazel's own patcher."),
    "patches": attr.label_list(doc = "Patch files to apply."),
    "strip_prefix": attr.string(doc = "The subfolder that becomes the repository's root."),
    "workspace_file": attr.label(doc = "A file that becomes the WORKSPACE file."),
    "workspace_file_content": attr.string(doc = "The text of the WORKSPACE file."),
}

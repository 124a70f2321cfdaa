"""The files that a program needs while it runs.

<!-- bzldoc: builtin -->
"""

def _runfiles():
    """A plan for the tree of files that Bazel lays out beside a program.

    Make one with [`ctx.runfiles`], merge in those of your dependencies, and return it in [`DefaultInfo`]. For a program
    `//app:serve`, the tree looks like this:

    ```text
    bazel-bin/app/serve
    bazel-bin/app/serve.runfiles/
        _main/              the main repository; bazel run and tests start here
            app/serve
            app/page.html   sources and outputs lie side by side
        fonts+/             another repository, under its canonical name
            sans.ttf
        _repo_mapping       from the names that code uses to canonical ones
    ```

    So a file's [`short_path`](bzl:File.short_path) finds it under `bazel run` and in a test. It does not when the program
    is another rule's tool, which starts in the execution root, or on Windows, where there may be only a manifest and no
    tree. A program that must work in all these places asks its language's runfiles library for the path, with a name
    from [`$(rlocationpath …)`](bzl:ctx.expand_location).

    Fields:
        empty_filenames (depset[string]): Paths at which Bazel creates an empty file, as it does for Python's
            `__init__.py`.
        files (depset[File]): The files that appear at their own `short_path`. Those in `symlinks` and `root_symlinks` are
            not among them, so a rule that packs a program must read all four fields.
        root_symlinks (depset[SymlinkEntry]): Files at a chosen path from the top of the tree.
        symlinks (depset[SymlinkEntry]): Files at a chosen path inside the main repository's folder.
    """

def _merge(other):
    """Combines these runfiles with one other value.

    Neither is changed, so a call whose result you drop does nothing.

    ```starlark
    runfiles = ctx.runfiles(files = ctx.files.data)
    runfiles = runfiles.merge(ctx.attr._runner[DefaultInfo].default_runfiles)
    ```

    Args:
        other (runfiles, positional-only): What to add.

    Returns:
        (runfiles): All that is in either.
    """

def _merge_all(other):
    """Combines these runfiles with many others.

    Prefer it to [`runfiles.merge`] in a loop, which nests the [`depset`] inside one level deeper each time.
    [`ctx.runfiles`] has an example.

    Args:
        other (sequence[runfiles], positional-only): What to add.

    Returns:
        (runfiles): All that is in any of them.
    """

runfiles = struct(TYPEDEF = _runfiles, merge = _merge, merge_all = _merge_all)

def _symlink_entry():
    """A file that appears in the tree under a path other than its own.

    Fields:
        path (string): Where it appears.
        target_file (File): The file.
    """

SymlinkEntry = struct(TYPEDEF = _symlink_entry)

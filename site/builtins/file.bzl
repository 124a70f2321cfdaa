"""A source file or an output, as a rule sees it before anything is built.

<!-- bzldoc: builtin -->
"""

def _file():
    """The name of a file, with no way to read it.

    A rule gets files from [`ctx.files`], [`ctx.file`] and its dependencies' providers, and makes new ones with
    [`ctx.actions.declare_file`]. An output does not exist yet, so only an action can look at its size or contents.

    A file has two paths, and mixing them up is the usual reason for a tool that cannot find it:

    | File | `path`, for an action | `short_path`, for a running program |
    | --- | --- | --- |
    | A source | `app/main.c` | `app/main.c` |
    | An output | `bazel-out/k8-fastbuild/bin/app/main.o` | `app/main.o` |
    | A source in another repository | `external/zlib+/zlib.h` | `../zlib+/zlib.h` |

    Note that the first row hides the mistake. Try your rule on a generated file too.

    ```starlark
    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    ctx.actions.write(script, "cat " + ctx.file.src.short_path, is_executable = True)
    return [DefaultInfo(executable = script, runfiles = ctx.runfiles([ctx.file.src]))]
    ```

    Files can be compared, sorted, put in a [`depset`] and used as keys. `str(file)` is a description for debugging, and
    not a path.

    Fields:
        basename (string): The last part of the path, such as `notes.tar.gz`.
        dirname (string): The `path` without its last part. For a source at the top of the main repository it is `.`.
        extension (string): What follows the last dot of the name, without the dot: `gz` for `notes.tar.gz`. To test
            for a longer ending, use `basename.endswith`.
        is_directory (bool): Whether it came from [`ctx.actions.declare_directory`]. Bazel does not look at the disk, so
            a source folder gives `False`.
        is_source (bool): `True` for a file in a repository, and `False` for one that an action writes.
        is_symlink (bool): Whether it came from [`ctx.actions.declare_symlink`]. A source that is a link on the disk
            gives `False`.

            Added in 8.0.
        owner (Label): The target that writes the file, or a source file's own label.
        path (string): The path from the execution root, where actions run. An output's path names its configuration, so
            never write one out by hand. For a command line, give [`Args.add`] the file itself.
        root (root): The folder that `path` begins with: one like [`ctx.bin_dir`] for an output, and an empty one for a
            source in the main repository.
        short_path (string): The path from the main repository's folder in a [runfiles](runfiles.bzl) tree, which is
            where `bazel run` and tests start.
        tree_relative_path (string): For a file inside an output folder, its path from that folder. You meet such files
            in the `map_each` of [`Args.add_all`]. Reading it on any other file is an error.
    """

File = struct(TYPEDEF = _file)

def _root():
    """A folder under which sources or outputs lie, from [`File.root`] or [`ctx.bin_dir`].

    Fields:
        path (string): Its path from the execution root, such as `bazel-out/k8-fastbuild/bin`.
    """

root = struct(TYPEDEF = _root)

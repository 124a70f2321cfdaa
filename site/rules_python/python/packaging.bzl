"""Turns Python targets into a wheel that pip can install.

A wheel gets only the files of the targets that you list, and none of their dependencies. So there are usually two steps:
[`py_package`] gathers your code from the whole dependency graph, and [`py_wheel`] packs it.

```starlark
load("@rules_python//python:packaging.bzl", "py_package", "py_wheel")

py_package(
    name = "files",
    packages = ["greeter"],
    deps = [":greeter"],
)

py_wheel(
    name = "wheel",
    distribution = "greeter",
    entry_points = {"console_scripts": ["greet = greeter.greeting:main"]},
    requires = ["humanize>=4"],
    version = "1.2.0",
    deps = [":files"],
)
```

`bazel build :wheel` writes `greeter-1.2.0-py3-none-any.whl`. Look inside with `unzip -l` before you publish it: a file that
is missing or in the wrong folder is no error to Bazel.

[From an empty folder to a wheel](../../guides/python-wheel.md) goes through a whole project. This page describes
rules_python 2.3, and version numbers on it are that module's.
"""

load("//python/private:attributes.bzl", "CONFIG_SETTINGS_ATTRS")
load("//python/private:schema.bzl", "schema_only")

PyWheelInfo = provider(
    doc = """
    A built wheel and its proper name, for a rule that uploads, installs or checks it.

    Bazel fixes a file's name before stamping happens, and installers refuse a wheel whose name is wrong. So copy `wheel`
    to the name in `name_file`, as [`py_wheel_dist`] does.
    """,
    fields = {
        "name_file": "A text file with the name that the wheel should have. Only an action can read it.",
        "wheel": "The `.whl` file. If its version is stamped, its name has a placeholder where the value should be.",
    },
)

py_package = rule(
    implementation = schema_only,
    doc = """
    Gathers the files of some targets and of all their dependencies, and keeps those in your own Python packages.

    It makes no archive. List it in the `deps` of a [`py_wheel`].
    """,
    attrs = {
        "deps": attr.label_list(
            doc = """
            Where to start. Their sources, type stubs and runfiles are all gathered, at any depth, so `data` files come
            along.
            """,
        ),
        "packages": attr.string_list(
            doc = """
            The packages to keep, with dots: `acme.tools`. Each is compared with the start of a file's path in its
            repository, so `acme` also keeps `acme_internal/`, and `acme.` does not. An empty list keeps everything,
            third-party code included.
            """,
        ),
    },
)

py_wheel_dist = rule(
    implementation = schema_only,
    doc = """
    Copies a wheel into a folder, under its proper name.

    A folder can hold a file whose name is known only after stamping. [`py_wheel`] declares one of these for you as
    `NAME.dist`, which is the target to build for a release.
    """,
    attrs = {
        "out": attr.string(
            mandatory = True,
            doc = "The folder to create, relative to the package. It gets no label of its own.",
        ),
        "wheel": attr.label(
            providers = [PyWheelInfo],
            doc = "The wheel to copy. Although it is not marked as required, the rule fails without it.",
        ),
    },
)

py_wheel_rule = rule(
    implementation = schema_only,
    doc = """
    Builds a wheel, and declares no other target.

    Most BUILD files want [`py_wheel`], which takes the same attributes. The file is named
    `DISTRIBUTION-VERSION-PYTHON_TAG-ABI-PLATFORM.whl`, whatever the target is called, and the rule returns a
    [`PyWheelInfo`].
    """,
    attrs = {
        "distribution": attr.string(
            mandatory = True,
            doc = """
            The name that people give to `pip install`, which need not be the one that they import. In the file's name
            it is put in lower case, with `_` for each run of `-`, `_` and `.`.
            """,
        ),
        "version": attr.string(
            mandatory = True,
            doc = """
            A version as PEP 440 defines it. `$(NAME)` takes a value from `--define`. `{KEY}` takes one from the
            workspace status when stamping is on, as in `1.2.0.dev{BUILD_TIMESTAMP}`. With that form, publish from
            [`py_wheel_dist`].
            """,
        ),
        "deps": attr.label_list(
            doc = """
            The targets whose own files go into the wheel, at their paths in the repository, with their type stubs.
            Their dependencies and `data` do not: use [`py_package`] for those.
            """,
        ),
        "strip_path_prefixes": attr.string_list(
            doc = """
            Leading folders to take off those paths, such as `src/`. Only the first that matches is used, so put longer
            ones first.
            """,
        ),
        "add_path_prefix": attr.string(
            doc = """
            Text to put before every path, after `strip_path_prefixes` has been applied. End it with a slash: `acme/`
            turns `tools/io.py` into `acme/tools/io.py`, and `acme` into `acmetools/io.py`.

            Added in 2.0.
            """,
        ),
        "python_tag": attr.string(
            default = "py3",
            doc = "Which interpreters can use the wheel: `py3` for any Python 3, or `cp312` for CPython 3.12.",
        ),
        "abi": attr.string(
            default = "none",
            doc = """
            The binary interface that its extension modules need, such as `cp312` or `abi3`. Pure Python needs none.
            """,
        ),
        "platform": attr.string(
            default = "any",
            doc = """
            The systems that it runs on, such as `manylinux2014_x86_64`. Nothing derives this from what you built. A
            wheel with native code that keeps `any` installs everywhere and then fails on import, so set it with
            `select()`.
            """,
        ),
        "python_requires": attr.string(
            doc = "The Python versions that installers should accept, such as `>=3.10`.",
        ),
        "requires": attr.string_list(
            doc = """
            What pip must install with the wheel, such as `click>=8`. It is not worked out from `deps`, so keep the two
            in step yourself.
            """,
        ),
        "requires_file": attr.label(
            allow_single_file = True,
            doc = """
            The same list as a file, one requirement to a line. Comments and lines that begin with `-` are skipped, so
            `-r` includes nothing. Give this or `requires`, not both.
            """,
        ),
        "extra_requires": attr.string_list_dict(
            doc = """
            Optional features and what each needs. `{"yaml": ["pyyaml"]}` lets users install `greeter[yaml]`.
            """,
        ),
        "extra_requires_files": attr.label_keyed_string_dict(
            allow_files = True,
            doc = """
            The same from files. Here the file is the key and the feature is the value. Give this or `extra_requires`,
            not both.
            """,
        ),
        "console_scripts": attr.string_dict(
            doc = """
            Commands for pip to create, each with the function that it calls: `{"greet": "greeter.cli:main"}`.

            Deprecated: Use the group `console_scripts` in `entry_points`.
            """,
        ),
        "entry_points": attr.string_list_dict(
            doc = """
            Entry points by group. Those in `console_scripts` are commands for pip to create, each with the function that
            it calls: `{"console_scripts": ["greet = greeter.cli:main"]}`. Other groups are how plug-ins announce
            themselves.
            """,
        ),
        "data_files": attr.label_keyed_string_dict(
            allow_files = True,
            doc = """
            Files to install outside your packages, each with its destination. That begins with `data/`, `headers/`,
            `platlib/`, `purelib/` or `scripts/`. Files that your code opens belong in the package, through `deps`.

            Changed in 2.0: A destination that ends in `/` is a folder, for all the files of its target.
            """,
        ),
        "extra_distinfo_files": attr.label_keyed_string_dict(
            allow_files = True,
            doc = """
            Files for the wheel's `.dist-info` folder, each with its name there: `{"//:LICENSE": "LICENSE"}`.
            """,
        ),
        "summary": attr.string(
            doc = "One line about the project, which a package index shows in search results.",
        ),
        "description_file": attr.label(
            allow_single_file = True,
            doc = """
            The text of the project's page on an index, usually the README. Relative links and images in it will not
            work there.
            """,
        ),
        "description_content_type": attr.string(
            doc = """
            The format of that text, such as `text/markdown`. Left empty, it follows the file's ending if that is `.md`
            or `.rst`, and is otherwise plain text.
            """,
        ),
        "author": attr.string(
            doc = "The person or team to credit.",
        ),
        "author_email": attr.string(
            doc = "An address for them, which becomes public with the wheel.",
        ),
        "homepage": attr.string(
            doc = "The project's main address. Others go in `project_urls`.",
        ),
        "project_urls": attr.string_dict(
            doc = "More links by title, such as `Changelog`. A title longer than 32 characters is an error.",
        ),
        "license": attr.string(
            doc = "The licence's name, such as `Apache-2.0`. To ship its text, use `extra_distinfo_files`.",
        ),
        "classifiers": attr.string_list(
            doc = """
            Categories for an index, such as `Typing :: Typed`. The build does not check them, but an upload may be
            refused for one that is unknown.
            """,
        ),
        "stamp": attr.int(
            default = -1,
            values = [1, 0, -1],
            doc = "Whether to fill in `{KEY}` placeholders: `1` always, `0` never, and `-1` as `--stamp` says.",
        ),
        "compress": attr.bool(
            default = True,
            doc = "`False` stores the files as they are, which is quicker for a large wheel that you only test with.",
        ),
    } | CONFIG_SETTINGS_ATTRS,
)

def py_wheel(name, twine = None, twine_binary = Label("//tools/publish:twine"), publish_args = [], **kwargs):
    """Builds a wheel, with targets to release it.

    | Target | What it is for |
    | --- | --- |
    | `NAME` | The wheel, built by [`py_wheel_rule`] |
    | `NAME.dist` | A folder that holds it under its proper name, built by [`py_wheel_dist`] |
    | `NAME.publish` | Uploads that folder with twine, when you `bazel run` it |

    The last two are tagged `manual`, so `bazel build //...` leaves them out.

    ```sh
    bazel run --stamp //:wheel.publish -- --repository testpypi
    ```

    Args:
        name: The wheel's target, which the other two are named after. The file is named after `distribution`.
        twine: Another way to supply twine, as the label of its library. It counts only if `twine_binary` is `None`.
        twine_binary: The program that uploads. With `None` here and in `twine`, there is no `NAME.publish`. Without
            Bzlmod the default is `None`.
        publish_args: Options for every `twine upload`, such as `["--skip-existing"]`. Keep passwords out of BUILD
            files: twine reads `TWINE_PASSWORD` from the environment.
        **kwargs: The attributes of [`py_wheel_rule`], and `dist_folder`, which renames the folder of `NAME.dist` from
            `NAME_dist`.
    """
    py_wheel_rule(name = name, **kwargs)

"""The rules behind //sql:defs.bzl."""

load(":flags.bzl", "FlagInfo")

_BEGIN = {"mysql": "START TRANSACTION;", "postgres": "BEGIN;", "sqlite": "BEGIN TRANSACTION;"}

SqlInfo = provider(
    doc = "SQL files in the order in which they must run. Return it from a rule that generates SQL.",
    fields = {"scripts": "A postorder depset of the target's files and those of its dependencies."},
)

def _scripts(srcs, deps):
    return depset(srcs, transitive = [dep[SqlInfo].scripts for dep in deps], order = "postorder")

def _sql_library_impl(ctx):
    return [
        DefaultInfo(files = depset(ctx.files.srcs)),
        SqlInfo(scripts = _scripts(ctx.files.srcs, ctx.attr.deps)),
    ]

sql_library = rule(
    implementation = _sql_library_impl,
    doc = "Names some SQL files, and the libraries that must run before them.",
    attrs = {
        "srcs": attr.label_list(
            doc = "The files, in the order in which they run.",
            allow_files = [".sql"],
            mandatory = True,
        ),
        "deps": attr.label_list(
            doc = "The libraries that create what these files refer to.",
            providers = [SqlInfo],
        ),
    },
    provides = [SqlInfo],
)

def _sql_bundle_impl(ctx):
    scripts = _scripts([], ctx.attr.deps)
    args = ctx.actions.args()
    args.add(ctx.outputs.script)
    args.add(_BEGIN[ctx.attr.dialect] if ctx.attr.transaction else "")
    args.add(ctx.attr._source_comments[FlagInfo].value)
    args.add_all(scripts)
    ctx.actions.run(
        outputs = [ctx.outputs.script],
        inputs = scripts,
        executable = ctx.executable._bundler,
        arguments = [args],
        mnemonic = "SqlBundle",
    )

sql_bundle = rule(
    implementation = _sql_bundle_impl,
    doc = """
    Joins libraries and all that they depend on into one script.

    Each file appears once, after the files that it depends on.
    """,
    attrs = {
        "deps": attr.label_list(
            doc = "The libraries to include.",
            mandatory = True,
            providers = [SqlInfo],
        ),
        "dialect": attr.string(
            doc = "The database that will run the script. It decides how the transaction begins.",
            default = "postgres",
            values = sorted(_BEGIN),
        ),
        "transaction": attr.bool(
            doc = """
            Whether to wrap the script in a transaction.

            Added in 1.1.
            """,
            default = True,
        ),
        "_bundler": attr.label(default = ":bundle.sh", allow_single_file = True, executable = True, cfg = "exec"),
        "_source_comments": attr.label(default = "//sql:source_comments"),
    },
    outputs = {"script": "%{name}.%{dialect}.sql"},
)

"""The script that starts a Node program from a target's runfiles."""

# Windows has no tree of runfiles by default, only a manifest with lines of "name location". The
# script looks up Node and the program there, and the program looks up the rest. The arguments are in
# a file beside the script, so that `cmd` never reads a name that the user chose.
_BATCH = r"""@echo off
setlocal EnableExtensions DisableDelayedExpansion
set "manifest=%~f0.runfiles_manifest"
if not exist "%manifest%" set "manifest=%RUNFILES_MANIFEST_FILE%"
if not exist "%manifest%" set "manifest=%TEST_SRCDIR%\MANIFEST"
if not exist "%manifest%" goto no_manifest
set "manifest=%manifest:/=\%"

rem The manifest is UTF-8, and is read in the console's code page.
set "page="
for /f "tokens=2 delims=:." %%p in ('%SystemRoot%\System32\chcp.com') do set "page=%%p"
if defined page %SystemRoot%\System32\chcp.com 65001 >nul
for /f "usebackq tokens=1,*" %%a in ("%manifest%") do (
    if "%%a"=="{node}" set "node=%%b"
    if "%%a"=="{program}" set "program=%%b"
)
if defined page %SystemRoot%\System32\chcp.com %page% >nul

"%node:/=\%" "%program%" --runfiles "%manifest%" "%~dpn0.arguments.json" %*
exit /b %errorlevel%

:no_manifest
echo bzldoc found no manifest of its runfiles. Run this target locally, with bazel test or bazel run. 1>&2
exit /b 1
"""

def _quoted(word):
    return "'" + word.replace("'", "'\\''") + "'"

def _shell_launcher(ctx, node, program, arguments):
    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    words = ["./" + node.short_path, program.short_path] + arguments
    command = " ".join([_quoted(word) for word in words])
    ctx.actions.write(script, '#!/bin/sh\nexec {} "$@"\n'.format(command), is_executable = True)
    return struct(script = script, files = [])

def _name_in_manifest(ctx, file):
    if file.short_path.startswith("../"):
        return file.short_path.removeprefix("../")
    return ctx.workspace_name + "/" + file.short_path

def _batch_launcher(ctx, node, program, arguments):
    script = ctx.actions.declare_file(ctx.label.name + ".bat")
    text = _BATCH.format(node = _name_in_manifest(ctx, node), program = _name_in_manifest(ctx, program))
    ctx.actions.write(script, text.replace("\n", "\r\n"), is_executable = True)

    arguments_file = ctx.actions.declare_file(ctx.label.name + ".arguments.json")
    ctx.actions.write(arguments_file, json.encode(arguments))
    return struct(script = script, files = [arguments_file])

def launcher(ctx, *, node, program, arguments):
    """Declares the script.

    Args:
        ctx: The context of an executable rule.
        node: Node's executable, which must be among the runfiles.
        program: The JavaScript file, likewise.
        arguments: What the program gets before the user's own arguments.

    Returns:
        A struct of the `script`, and the further `files` that it needs among the runfiles.
    """

    # The script runs where this Node does. Asking for the platform would take a module's dependency.
    is_for_windows = node.extension.lower() in ["exe", "cmd", "bat"]
    declare = _batch_launcher if is_for_windows else _shell_launcher
    return declare(ctx, node, program, arguments)

/**
 * Decides how grave it is that a file does not load.
 *
 * It is always an error in a file that the user named. A file that we only came across may never
 * have been meant for `load`, and that must not fail the run. A mistake in a real module still
 * does.
 */
import type { Problem } from "../base/problem.ts";
import type { BzlModule } from "../bazel/bzl-module.ts";
import { nativeRuleNames } from "../model/native-rules.ts";
import { StarlarkFunction } from "../starlark/index.ts";
import type { ChosenFile } from "../workspace/index.ts";

/** The names that only other kinds of Starlark files have, apart from the native rules. */
const FOREIGN_NAMES = new Set([
  // BUILD files.
  ...["exports_files", "glob", "licenses", "package", "package_group", "package_name"],
  // MODULE.bazel and WORKSPACE.
  ...["bazel_dep", "module", "register_toolchains", "use_extension", "use_repo", "workspace"],
  // The formatters of `cquery --starlark:file`.
  ...["build_options", "providers"],
]);

const TEMPLATE_NAME = /(^|[/._-])(templates?|tpl|tmpl)([/._-]|$)|\.in\.bzl$/i;

/** Such as `%{name}`, `${NAME}`, `{{name}}`, `{name}`, `%name%` and `@NAME@`. */
const PLACEHOLDER = /\{\{?\s*\.?\w+\s*\}|[%$]\{|%\w+%|@\w+@/;

/**
 * Throws if this is a formatter for `cquery --starlark:file`. Such a file seems to load, since the
 * names that only cquery has lie in the body of `format`, which is not read until it is needed.
 */
export function refuseQueryFormatter(module: BzlModule): void {
  const format = module.get("format");
  if (format instanceof StarlarkFunction) void format.definition.body;
}

/** The problem of a file that failed, with a position, and as grave as it should be. */
export function loadProblem(problem: Problem, file: ChosenFile): Problem {
  const position = problem.position ?? { file: file.path, line: 1, column: 1 };
  const isInFileItself = !problem.chain;
  const excuse = !file.named && isInFileItself ? excuseFor(problem, file.path) : undefined;
  if (!excuse) return { ...problem, position };

  return {
    ...problem,
    position,
    severity: "warning",
    message: `${excuse}: ${problem.message}`,
    hint: `It gets no page. To leave it out quietly: --exclude ${file.path}`,
  };
}

/** Why the failure is nobody's mistake, if it is not. */
function excuseFor({ code, message, sourceLine = "" }: Problem, path: string): string | undefined {
  // A retired file often says so with a `fail()` of its own.
  if (code === "fail") return "the file refuses to load";
  if (code === "limit") return undefined;

  const isStatic = code === "syntax" || code === "undefined-name";
  const withoutStrings = sourceLine.replace(/"[^"]*"|'[^']*'|#.*/g, "");
  const hasPlaceholder = isStatic && PLACEHOLDER.test(withoutStrings);
  if (hasPlaceholder || TEMPLATE_NAME.test(path)) return "the file seems to be a template";

  const name = code === "undefined-name" ? /'(\w+)'/.exec(message)?.[1] : undefined;
  const isForeign = name && (FOREIGN_NAMES.has(name) || nativeRuleNames().includes(name));
  const declaresTarget = message.includes("cannot be called while a .bzl file loads");
  return isForeign || declaresTarget ? "the file is not a module that can be loaded" : undefined;
}

/** The warning for a discovered file that loads, itself or through others, one that is absent. */
export function absentLoadWarning({ chain, ...problem }: Problem): Problem {
  return {
    ...problem,
    severity: "warning",
    hint:
      "Its names are unknown on the pages. " +
      "Check the label, or add the file if a release step or a git submodule supplies it.",
  };
}

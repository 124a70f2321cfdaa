/** Turns Stardoc calls into entries of the page map, and says what it cannot carry over. */
import { join } from "node:path";
import type { Position } from "../../base/position.ts";
import type { Problem } from "../../base/problem.ts";
import { realPath } from "../../host/disk.ts";
import type { StardocCall } from "../../manual/stardoc/index.ts";
import type { DocModule } from "../../model/documentation.ts";
import { isModulePath } from "../../model/module-path.ts";
import { isSelectedBy } from "../../model/symbols.ts";
import { hasOurMark, hasStardocMark } from "../../output/mark.ts";
import type { OpenWorkspace } from "../../workspace/index.ts";
import { carryTemplates } from "./templates.ts";

export interface CarriedPage {
  /** The page's path within the workspace. */
  readonly path: string;
  /** Its entry as `bzldoc.json` has it, but for `file`. */
  readonly entry: object;
  /** The text of each template to write, by its path within the workspace. */
  readonly newTemplates: ReadonlyMap<string, string>;
}

export interface Carried {
  readonly pages: CarriedPage[];
  /** Whether the pages are checked in. If none is, they are those that the build makes. */
  readonly isCheckedIn: boolean;
  readonly problems: Problem[];
}

export function carryOver(
  allCalls: readonly StardocCall[],
  modules: ReadonlyMap<string, DocModule>,
  workspace: OpenWorkspace,
): Carried {
  const calls = allCalls.filter(makesMarkdown).map((call) => withCopiedPage(call, workspace));
  const isCheckedIn = calls.some(({ page }) => page !== undefined);
  const pages = new Map<string, CarriedPage>();
  const problems = extractionProblems(allCalls.filter((call) => !makesMarkdown(call)));

  for (const call of calls) {
    const path = (isCheckedIn ? call.page : call.out) ?? "";
    const module = modules.get(call.input);
    const obstacle =
      pageObstacle(call, path, workspace) ??
      moduleObstacle(call, module) ??
      (pages.has(path.toLowerCase()) ? `an earlier call makes ${path} too` : undefined);

    if (obstacle !== undefined) {
      problems.push(notCarried(call.position, obstacle));
      continue;
    }
    const { page, losses } = carryCall(call, path, module as DocModule);
    pages.set(path.toLowerCase(), page);
    problems.push(...losses.map((loss) => partlyCarried(call.position, `${path}: ${loss}`)));
  }
  return { pages: [...pages.values()], isCheckedIn, problems };
}

function makesMarkdown({ out, page, options }: StardocCall): boolean {
  return options.format !== "proto" && (out !== undefined || page !== undefined);
}

/** One for all, since a rule set may extract every file for a registry. */
function extractionProblems([first, ...others]: readonly StardocCall[]): Problem[] {
  if (!first) return [];
  const more = others.length > 0 ? ` Neither are ${others.length} more of its kind.` : "";
  const reason = `it extracts ${first.input} for another tool, and makes no Markdown.${more}`;
  return [{ ...notCarried(first.position, reason), hint: "--format proto writes such files." }];
}

/**
 * Where a script copies the pages, no target names them. Their names and first lines still tell.
 */
function withCopiedPage(call: StardocCall, workspace: OpenWorkspace): StardocCall {
  if (call.page !== undefined || call.out === undefined) return call;

  const stem = call.out.replace(/\.[^/]*$/, "");
  const page = [`${stem}.md`, `${stem}_doc.md`].find((path) => {
    return !isLink(path, workspace) && hasStardocMark(workspace.readBytes(path) ?? "");
  });
  return { ...call, page };
}

function isLink(path: string, { root }: OpenWorkspace): boolean {
  const file = join(root, path);
  return (realPath(file) ?? file) !== file;
}

export function notCarried(position: Position, reason: string): Problem {
  return {
    code: "not-carried-over",
    severity: "warning",
    message: `this call is not carried over: ${reason}`,
    position,
    hint: "If it should have a page, add one to 'pages' in bzldoc.json.",
  };
}

function partlyCarried(position: Position, message: string): Problem {
  return { code: "partly-carried-over", severity: "warning", message, position };
}

function pageObstacle(
  { out, page, templates }: StardocCall,
  path: string,
  workspace: OpenWorkspace,
): string | undefined {
  if (path === "") return `no checked-in copy of ${out} was found`;
  if (!path.endsWith(".md") || !isModulePath(path)) return `${path} is not a name for a page`;
  if (page === undefined) return undefined;
  if (isLink(page, workspace)) return `${page} is reached through a symbolic link`;
  if (templates.header_template) return undefined;

  // The user is about to run --overwrite, which must not land on somebody's own writing.
  const contents = workspace.readBytes(page) ?? "";
  const isGenerated = contents.length === 0 || hasStardocMark(contents) || hasOurMark(contents);
  return isGenerated ? undefined : `${page} does not begin as Stardoc's pages do`;
}

function moduleObstacle(call: StardocCall, module: DocModule | undefined): string | undefined {
  if (!module) return `${call.input} fails, and 'bzldoc generate ${call.input}' says why`;

  // An entry with no symbols would show them all.
  const hasNoneLeft = call.symbolNames?.every((name) => !hasSymbol(module, name));
  return hasNoneLeft ? `${call.input} has none of its symbol_names` : undefined;
}

function carryCall(
  call: StardocCall,
  path: string,
  module: DocModule,
): { page: CarriedPage; losses: string[] } {
  const { toc, stardocTemplate, newTemplates, losses } = carryTemplates(call, path);

  // Stardoc passes over a name that matches nothing, while the page map refuses it.
  const symbols = call.symbolNames?.filter((name) => hasSymbol(module, name));
  for (const name of call.symbolNames ?? []) {
    if (!symbols?.includes(name)) losses.push(`'${name}' is left out, as no symbol has that name`);
  }

  const { render_main_repo_name: showsName = true, renderer } = call.options;
  const load = showsName ? undefined : module.label.replace(/^(@[^/]*)?\/\//, "@//");
  if (!showsName) losses.push("only its load lines leave out the module's name");
  if (renderer !== undefined) losses.push("its own renderer is not used");

  const entry = { modules: [call.input], symbols, load, toc, stardocTemplate };
  return { page: { path, entry, newTemplates }, losses };
}

function hasSymbol({ symbols }: DocModule, wanted: string): boolean {
  return symbols.some(({ name }) => isSelectedBy(wanted, name));
}

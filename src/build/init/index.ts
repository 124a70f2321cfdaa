/** Works out what `bzldoc init` writes. Nothing here changes the disk. */
import { join, posix } from "node:path";
import { parentOf } from "../../base/paths.ts";
import type { Problem } from "../../base/problem.ts";
import type { Reporter } from "../../base/reporter.ts";
import { listStardocCalls, type StardocCall } from "../../manual/stardoc/index.ts";
import type { DocModule } from "../../model/documentation.ts";
import type { NewFile } from "../../output/create.ts";
import type { InitSettings } from "../../settings/options/init.ts";
import type { SourceSettings } from "../../settings/options/source.ts";
import { workspaceRoot } from "../../settings/root.ts";
import { choose, evaluateFiles, limitsOf, type Opened, open } from "../evaluate.ts";
import { type CarriedPage, carryOver, notCarried } from "./pages.ts";
import { workflowFile } from "./workflow.ts";

/** With no page map, every option has its default. These two show what is most often changed. */
const MINIMAL = { format: ["markdown", "html"], out: "_site" };

const LIST_OF_STRINGS = /\[\n(?: *".*",?\n)+ *\]/g;
const LONGEST_LIST_ON_A_LINE = 60;

export interface Proposal {
  readonly configuration: NewFile;
  /** The templates that the configuration needs, and that only the build made so far. */
  readonly templates: readonly NewFile[];
  readonly workflow: NewFile | undefined;
  /** The number of entries in the page map. */
  readonly pages: number;
  /** The pages are in the workspace already. */
  readonly isCheckedIn: boolean;
  /** What could not be carried over. */
  readonly problems: readonly Problem[];
}

export async function propose(given: InitSettings, reporter: Reporter): Promise<Proposal> {
  const settings = { ...given, inputs: [], include: [], exclude: [], symbol: [] };
  const opened = await open(workspaceRoot(settings), settings, reporter);
  const { root } = opened.workspace;
  const workflow = given.workflow === undefined ? undefined : workflowFile(given.workflow, root);

  const { calls, unread } = await listStardocCalls({ ...opened, limits: limitsOf(settings) });
  const modules = await evaluateInputs(calls, opened, settings, reporter);
  const { pages, isCheckedIn, problems } = carryOver(calls, modules, opened.workspace);

  const configuration = pages.length > 0 ? configurationOf(pages, isCheckedIn) : MINIMAL;
  const templates = new Map(pages.flatMap(({ newTemplates }) => [...newTemplates]));
  return {
    configuration: { root, path: "bzldoc.json", text: formatJson(configuration) },
    templates: [...templates].map(([path, text]) => ({ root, path, text })),
    workflow,
    pages: pages.length,
    isCheckedIn: isCheckedIn && pages.length > 0,
    problems: [...unread.map(({ position, reason }) => notCarried(position, reason)), ...problems],
  };
}

/** The calls' modules by their paths. One that fails is absent; `generate` tells why in full. */
async function evaluateInputs(
  calls: readonly StardocCall[],
  opened: Opened,
  settings: SourceSettings,
  { progress }: Reporter,
): Promise<Map<string, DocModule>> {
  if (calls.length === 0) return new Map();

  const silent = { progress, report: () => {} };
  const inputs = calls.map(({ input }) => join(opened.workspace.root, input));
  const files = await choose(opened.workspace, { ...settings, inputs }, silent.report);
  const { modules } = await evaluateFiles(opened, files, settings, silent, { bazelViewOnly: true });
  return new Map(modules.map((module) => [module.path, module]));
}

/** Pages that only the build made go to the usual output folder. */
function configurationOf(pages: readonly CarriedPage[], isCheckedIn: boolean): object {
  const folder = commonFolder(pages.map(({ path }) => path)) || ".";
  return {
    format: ["stardoc"],
    out: isCheckedIn ? folder : MINIMAL.out,
    pages: pages.map(({ path, entry }) => ({ file: posix.relative(folder, path), ...entry })),
  };
}

function commonFolder(paths: readonly string[]): string {
  let folder = parentOf(paths[0] ?? "");
  const holdsAll = (): boolean => paths.every((path) => path.startsWith(`${folder}/`));
  while (folder !== "" && !holdsAll()) folder = parentOf(folder);
  return folder;
}

/** A short list of strings stays on one line, as formatters have it. */
function formatJson(value: object): string {
  const text = JSON.stringify(value, undefined, 2).replace(LIST_OF_STRINGS, (list) => {
    const oneLine = list.replace(/,\n */g, ", ").replace(/\n */g, "");
    return oneLine.length <= LONGEST_LIST_ON_A_LINE ? oneLine : list;
  });
  return `${text}\n`;
}

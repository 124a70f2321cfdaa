/**
 * Says which flags have no effect on the formats of a run. The warnings are shown but not counted,
 * so they fail no run, not even with `--strict`.
 *
 * Only flags are looked at. A key of the configuration may be there for another command.
 */
import type { Problem, Report } from "../base/problem.ts";
import type { Job } from "../base/reporter.ts";
import { shownPath } from "../host/shown-path.ts";
import { FORMATS, type FormatName } from "../render/formats.ts";
import { type Option, shownName } from "../settings/option.ts";
import {
  type BuildSettings,
  type GenerateSettings,
  generateOptions,
} from "../settings/options/generate.ts";
import { translationOptions } from "../settings/options/languages.ts";
import { pageOptions, stardocOptions } from "../settings/options/pages.ts";
import { alternatives } from "../settings/values.ts";

/** The command line has both members. */
export type FlagReporter = Partial<Pick<Job, "given"> & { readonly show: Report }>;

type RunSettings = BuildSettings & Partial<GenerateSettings>;
type Warning = Pick<Problem, "message" | "hint">;

const ONLY_FOR_HTML = ["baseUrl", "issuesUrl", "logo", "favicon", "accent", "findGuides"];
/** These add to the model what Bazel does not extract. */
const BEYOND_BAZEL = ["main", "secondary", "moduleVersion", "targets", "usages"];
/** The options that choose modules, which a page map does in their place. */
const CHOOSING = ["inputs", "include", "exclude", "symbol", "deps", "main", "secondary", "targets"];

export function warnOfIgnoredOptions(settings: RunSettings, { given, show }: FlagReporter): void {
  const values: Record<string, unknown> = settings;
  // An empty value or `--no-…` asks for nothing.
  const flags = [...(given ?? [])].filter((key) => key in generateOptions && values[key]);

  const warnings = [
    ...flags.flatMap((key) => ignoredByFormats(key, settings) ?? ignoredByMap(key, settings) ?? []),
    ...ignoredMap(settings),
    ...(flags.includes("out") ? folderLikePage(settings) : []),
  ];
  for (const warning of warnings) show?.({ code: "ignored-flag", severity: "warning", ...warning });
}

function ignoredByFormats(key: string, { format, templates }: RunSettings): Warning | undefined {
  const readers = formatsThatRead(key, templates !== undefined);
  if (!readers || format.some((name) => readers.includes(name))) return undefined;

  const message = `${flagOf(key)} has no effect on --format ${[...new Set(format)].join(",")}`;
  if (key === "stripPrefix" && format.includes("stardoc")) {
    return { message, hint: "To name a page, use --pages FILE=MODULE, or 'pages' in bzldoc.json." };
  }
  return { message, hint: `It is for ${alternatives(readers)}.` };
}

/** Undefined for an option that bears on every format. */
function formatsThatRead(key: string, hasOwnTemplates: boolean): FormatName[] | undefined {
  if (key === "templates") return ["html", "markdown", "stardoc"];
  if (key === "pages") return ["markdown", "stardoc"];
  if (BEYOND_BAZEL.includes(key)) return ["html", "markdown", "json"];
  if (key in stardocOptions) return ["stardoc"];

  // The user's Markdown templates may show the link that ours leave out.
  const mayBeInMarkdown = key === "issuesUrl" && hasOwnTemplates;
  if (ONLY_FOR_HTML.includes(key) && !mayBeInMarkdown) return ["html"];
  return key in pageOptions || key in translationOptions ? ["html", "markdown"] : undefined;
}

function ignoredByMap(key: string, settings: RunSettings): Warning | undefined {
  const { pages = [], versions = [], format } = settings;
  const mapDecides =
    pages.length > 0 && versions.length === 0 && format.every((name) => FORMATS[name].mapped);
  // The Bazel rule names its `srcs` whether or not there is a map.
  const isFromRule = key === "inputs" && settings.manifest !== undefined;
  if (!mapDecides || !CHOOSING.includes(key) || isFromRule) return undefined;
  return {
    message: `${flagOf(key)} has no effect, since the page map says what each page shows`,
    hint: "Change 'pages' in bzldoc.json, or run without a map: --no-config reads none.",
  };
}

function ignoredMap({ pages = [], versions = [], format }: RunSettings): Warning[] {
  const wouldApply = pages.length > 0 && format.some((name) => FORMATS[name].mapped);
  if (!wouldApply || versions.length === 0) return [];
  const hint = "It describes the working tree, so each version has a page for each module.";
  return [{ message: "the page map has no effect with --versions", hint }];
}

/** Stardoc's `out` is a file. */
function folderLikePage({ out = "" }: RunSettings): Warning[] {
  if (!out.endsWith(".md")) return [];
  const hint = "To name a page, give --out its folder and use --pages FILE=MODULE.";
  return [{ message: `--out names a folder, so the pages go inside ${shownPath(out)}`, hint }];
}

function flagOf(key: string): string {
  const options: Record<string, Option> = generateOptions;
  return shownName(key, options[key] as Option);
}

/** `generate` without its printing, for the command and the library. */

import { join } from "node:path";
import { hasErrors } from "../base/problem-log.ts";
import type { Job } from "../base/reporter.ts";
import { exists, isWithin, realPath } from "../host/disk.ts";
import type { Documentation } from "../model/documentation.ts";
import { withExtension } from "../model/module-path.ts";
import type { Checked } from "../output/check.ts";
import type { InventoryEntry } from "../output/inventory.ts";
import type { Files } from "../output/plan.ts";
import { type WriteOptions, type Written, writeOutput } from "../output/write.ts";
import type { GenerateSettings } from "../settings/options/generate.ts";
import { isPathInput } from "../settings/root.ts";
import { type Built, build } from "./build.ts";
import { refuseEmpty } from "./empty.ts";

type Site = Pick<Built, "documentation" | "root" | "sources" | "filesRead"> & {
  readonly files: Files;
};
type WithModel<T> = T & { readonly documentation: Documentation };

export async function writePages(
  settings: GenerateSettings,
  job: Job,
): Promise<WithModel<Written>> {
  const built = await buildSite(settings, job);
  const written = await writeOutput(settings.out, built.files, outputOptions(settings, built, job));
  return { documentation: built.documentation, ...written };
}

export async function checkPages(
  settings: GenerateSettings,
  job: Job,
): Promise<WithModel<Checked>> {
  const { checkOutput } = await import("../output/check.ts");
  const built = await buildSite(settings, job);
  const checked = await checkOutput(settings.out, built.files, outputOptions(settings, built, job));
  return { documentation: built.documentation, ...checked };
}

async function buildSite(settings: GenerateSettings, job: Job): Promise<Site> {
  if (settings.versions.length > 0) {
    const { buildFromRefs } = await import("./versions/build.ts");
    return buildFromRefs(settings, job);
  }
  const built = await build(settings, job);
  refuseEmpty(built.documentation, settings, job.problems);
  return built;
}

function outputOptions(settings: GenerateSettings, built: Site, job: Job): WriteOptions {
  const isStale = staleness(settings, job.given, built.root);
  const sources = new Map(built.sources.map((path) => [withExtension(path, ""), path]));
  return {
    report: job.report,
    progress: job.progress,
    overwrite: settings.overwrite,
    inventory: settings.inventory,
    inputs: built.filesRead,
    sourceOf: ({ path }) => sources.get(path.replace(/(\.bzl|\.scl)?\.\w+$/, "")),
    // After an error, an old page may be all that is left of its module.
    isStale: (entry) => !hasErrors(job.problems) && isStale(entry),
  };
}

/**
 * A run speaks only for its formats and for the part of the workspace that it was asked about. Inputs that come
 * from the configuration are the whole site.
 */
function staleness(
  { inputs, format }: GenerateSettings,
  given: Job["given"],
  root: string,
): (entry: InventoryEntry) => boolean {
  const named = inputs.map(
    (input) => realPath(isPathInput(input) ? input : join(root, input)) ?? input,
  );
  const whole =
    !given.has("include") &&
    (!given.has("inputs") || named.includes(root) || named.includes("//..."));
  return (entry) => {
    const source = entry.source === undefined ? undefined : join(root, entry.source);
    if (source !== undefined && !exists(source)) return true;
    if (given.has("symbol") || !format.some((name) => name === (entry.format ?? name)))
      return false;
    return whole || (source !== undefined && named.some((input) => isWithin(input, source)));
  };
}

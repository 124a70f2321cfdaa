/** `generate` without its printing, for the command and the library. */

import { UsageError } from "../base/problem.ts";
import { hasErrors } from "../base/problem-log.ts";
import type { Job } from "../base/reporter.ts";
import type { Documentation } from "../model/documentation.ts";
import type { Checked } from "../output/check.ts";
import type { Files } from "../output/plan.ts";
import { type WriteOptions, type Written, writeOutput } from "../output/write.ts";
import type { GenerateSettings } from "../settings/options/generate.ts";
import { type Built, build } from "./build.ts";
import { refuseEmpty } from "./empty.ts";
import { originsIn, staleness } from "./staleness.ts";

type Site = Pick<Built, "documentation" | "root" | "dependencies" | "filesRead"> & {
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
  if (settings.latest && job.given.has("latest")) {
    throw new UsageError("--latest needs --versions", {
      hint: "Name the tags, as in --versions 'v*'.",
    });
  }

  const built = await build(settings, job);
  refuseEmpty(built.documentation, settings, job.problems);
  return built;
}

function outputOptions(settings: GenerateSettings, built: Site, job: Job): WriteOptions {
  const isStale = staleness(settings, job.given, built);
  return {
    report: job.report,
    progress: job.progress,
    note: job.note,
    overwrite: settings.overwrite,
    inventory: settings.inventory,
    inputs: built.filesRead,
    // The sources of a version's pages are in its commit, whatever becomes of the working tree.
    originOf: settings.versions.length > 0 ? undefined : originsIn(built),
    // After an error, an old page may be all that is left of its module.
    isStale: (entry) => !hasErrors(job.problems) && isStale(entry),
  };
}

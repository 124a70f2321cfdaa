/** Inputs that hold a finished model: Bazel's builtin.pb, a `ModuleInfo` message and bzldoc's own JSON. */

import { ProblemError, type Report } from "../base/problem.ts";
import { didYouMean } from "../base/suggest.ts";
import { isFile } from "../host/disk.ts";
import { decodeText } from "../host/encoding.ts";
import { readBytes } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";
import type { DocModule, Documentation } from "../model/documentation.ts";

/** A file that cannot be read is reported and left out. */
export async function readStoredModels(
  files: readonly string[],
  symbol: readonly string[],
  bazelVersion: string,
  report: Report,
): Promise<Documentation[]> {
  const models: Documentation[] = [];
  for (const file of files) {
    try {
      models.push({ bazelVersion, ...(await decode(file, report)) });
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      report(error.problem);
    }
  }
  if (symbol.length === 0) return models;
  reportUnmatched(symbol, models, report);
  return models.map((model) => ({
    ...model,
    modules: model.modules.flatMap((module) => only(symbol, module)),
  }));
}

async function decode(file: string, report: Report): Promise<Pick<Documentation, "modules">> {
  const name = shownPath(file);
  if (!isFile(file))
    throw new ProblemError({
      code: "bad-input",
      severity: "error",
      message: `${name} does not exist`,
    });
  const bytes = readBytes(file);
  if (file.endsWith(".json"))
    return (await import("../codecs/json.ts")).decodeDocumentation(decodeText(bytes), name);
  if (file.endsWith(".pb"))
    return {
      modules: await (await import("../codecs/builtins/index.ts")).decodeBuiltins(bytes, name),
    };
  const { readMarkup } = await import("../extract/docs/index.ts");
  const { decodeModuleInfo } = await import("../codecs/protobuf/from-module-info.ts");
  return {
    modules: [readMarkup(decodeModuleInfo(bytes, name), { report, readInclude: () => undefined })],
  };
}

function only(names: readonly string[], module: DocModule): DocModule[] {
  const symbols = module.symbols.filter(({ name }) =>
    names.some((wanted) => `${name}.`.startsWith(`${wanted}.`)),
  );
  return symbols.length > 0 ? [{ ...module, symbols }] : [];
}

function reportUnmatched(
  names: readonly string[],
  models: readonly Documentation[],
  report: Report,
): void {
  const known = new Set(
    models.flatMap(({ modules }) =>
      modules.flatMap(({ symbols }) => symbols.map(({ name }) => name)),
    ),
  );
  for (const name of names.filter((wanted) => !known.has(wanted))) {
    const message = `--symbol ${name} matches nothing`;
    report({
      code: "unknown-symbol",
      severity: "error",
      message,
      subject: name,
      hint: didYouMean(name, known),
    });
  }
}

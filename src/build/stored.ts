/** Reads finished models: Bazel's builtin.pb, a `ModuleInfo` message and bzldoc's own JSON. */

import { ProblemError, type Report } from "../base/problem.ts";
import { didYouMean } from "../base/suggest.ts";
import { isFile } from "../host/disk.ts";
import { decodeText } from "../host/encoding.ts";
import { readBytes } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";
import type { DocModule, Documentation } from "../model/documentation.ts";
import { isSelectedBy } from "../model/symbols.ts";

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
    modules: model.modules.flatMap((module) => withOnly(symbol, module)),
  }));
}

async function decode(file: string, report: Report): Promise<Pick<Documentation, "modules">> {
  const name = shownPath(file);
  if (!isFile(file)) {
    const message = `${name} does not exist`;
    throw new ProblemError({ code: "bad-input", severity: "error", message });
  }

  const bytes = readBytes(file);
  if (file.endsWith(".json")) {
    const { decodeDocumentation } = await import("../codecs/json.ts");
    return decodeDocumentation(decodeText(bytes), name);
  }
  if (file.endsWith(".pb")) {
    const { decodeBuiltins } = await import("../codecs/builtins/index.ts");
    return { modules: await decodeBuiltins(bytes, name) };
  }

  const { readMarkup } = await import("../extract/docs/index.ts");
  const { decodeModuleInfo } = await import("../codecs/protobuf/from-module-info.ts");
  const module = decodeModuleInfo(bytes, name);
  return { modules: [readMarkup(module, { report, readInclude: () => undefined })] };
}

/** The module with just these symbols and their members, or nothing if it has none of them. */
function withOnly(names: readonly string[], module: DocModule): DocModule[] {
  const isWanted = (name: string): boolean => names.some((wanted) => isSelectedBy(wanted, name));
  const symbols = module.symbols.filter(({ name }) => isWanted(name));
  return symbols.length > 0 ? [{ ...module, symbols }] : [];
}

function reportUnmatched(
  names: readonly string[],
  models: readonly Documentation[],
  report: Report,
): void {
  const symbols = models.flatMap(({ modules }) => modules).flatMap((module) => module.symbols);
  const known = new Set(symbols.map(({ name }) => name));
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

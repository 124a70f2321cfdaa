/** Says where a value that cannot be seen comes from. */
import type { Origin, SymbolReference } from "../model/documentation.ts";
import { fromBytes, type Unknown } from "../starlark/index.ts";

/** The file and name that a value was loaded by. Undefined for `missing.field` or `missing()`. */
export function loadOrigin({ loadedFrom }: Unknown): Required<Origin> | undefined {
  return loadedFrom && { name: fromBytes(loadedFrom.name), file: fromBytes(loadedFrom.file) };
}

/** Without an origin, the reference would be linked to any local symbol of the same name. */
export function unseenReference(unknown: Unknown): SymbolReference {
  const origin = loadOrigin(unknown) ?? { file: placeOf(unknown) };
  return { name: fromBytes(unknown.expression), origin: { ...origin, unseen: true } };
}

function placeOf({ cause }: Unknown): string | undefined {
  if (cause.code === "unknown-builtin") return "<native>";
  return cause.repository === undefined ? undefined : `@${cause.repository}`;
}

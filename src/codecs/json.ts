/** The model as JSON: a `Documentation` with a `formatVersion`. */
import type { ValidateFunction } from "ajv";
import { positionInJson } from "../base/json-position.ts";
import { ProblemError } from "../base/problem.ts";
import type { Documentation } from "../model/documentation.ts";
import { withoutDefaults } from "../model/without-defaults.ts";
import { documentationSchema, FORMAT_VERSION, type StoredDocumentation } from "./json-schema.ts";

export function encodeDocumentation(documentation: Documentation): string {
  const { name, bazelVersion, bazelModules, modules, packages } = documentation;
  const stored: StoredDocumentation = {
    formatVersion: FORMAT_VERSION,
    name,
    bazelVersion,
    bazelModules,
    modules,
    packages,
  };
  return `${JSON.stringify(withoutDefaults(stored), null, 2)}\n`;
}

let validator: Promise<ValidateFunction<StoredDocumentation>> | undefined;

/**
 * Drops properties that this release does not know. Rejects with a `ProblemError` that has a
 * position in `file`.
 */
export async function decodeDocumentation(json: string, file: string): Promise<Documentation> {
  const text = json.replace(/^\uFEFF/, "");
  const refuse = (message: string, hint: string, path?: string[]): ProblemError => {
    const position = positionInJson(text, file, path);
    return new ProblemError({ code: "invalid-model", severity: "error", message, hint, position });
  };
  const regenerate = "Give a file that `bzldoc generate --format json` wrote.";

  let value: Partial<StoredDocumentation> | null;
  try {
    value = JSON.parse(text);
  } catch {
    throw refuse("This is not valid JSON.", regenerate);
  }
  const version = value?.formatVersion;
  if (typeof version !== "number") {
    throw refuse(
      'This is not a documentation model: it has no "formatVersion" number.',
      regenerate,
      [],
    );
  }
  if (version > FORMAT_VERSION) {
    const message = `This model has format version ${version}, and this bzldoc reads up to version ${FORMAT_VERSION}.`;
    throw refuse(message, "Upgrade bzldoc.", ["formatVersion"]);
  }

  validator ??= compileValidator();
  const validate = await validator;
  if (!validate(value)) {
    const { instancePath = "", keyword, message } = validate.errors?.[0] ?? {};
    const cause = (keyword && CAUSES[keyword]) ?? message;
    throw refuse(
      `The value at ${instancePath || "/"} ${cause}.`,
      regenerate,
      instancePath.split("/").slice(1),
    );
  }
  const { formatVersion: _, ...documentation } = value;
  return documentation;
}

/** Where Ajv's own wording would not help. */
const CAUSES: Readonly<Record<string, string>> = {
  discriminator: 'has an unknown "kind"',
  pattern: 'must be a relative path with no ".." in it',
};

async function compileValidator(): Promise<ValidateFunction<StoredDocumentation>> {
  const { Ajv } = (await import("ajv")).default;
  const schema = documentationSchema();
  // With Ajv's own `discriminator` keyword, an error is about the symbol's kind and not about all
  // the others.
  Object.assign((schema.$defs as { symbol: object }).symbol, {
    discriminator: { propertyName: "kind" },
  });
  return new Ajv({
    discriminator: true,
    removeAdditional: "all",
    validateSchema: false,
    inlineRefs: false,
  }).compile<StoredDocumentation>(schema);
}

/** The JSON Schema of `bzldoc.json`, for editors. */
import type { Layout } from "./configuration.ts";
import { configurable, type Option, type OptionTable } from "./option.ts";

export function configurationSchema({ top, sections }: Layout): object {
  const shared = (key: string, option: Option): object | undefined =>
    top[key] === option ? { $ref: `#/properties/${key}` } : undefined;
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "bzldoc.json",
    description: "The options of bzldoc. Paths start at this file's folder, unless said otherwise.",
    ...objectSchema({
      $schema: { type: "string" },
      ...properties(top, () => undefined),
      ...Object.fromEntries(
        sections.map(({ name, options }) => [
          name,
          {
            description: `Options for 'bzldoc ${name}' alone.`,
            ...objectSchema(properties(options, shared)),
          },
        ]),
      ),
    }),
  };
}

function objectSchema(members: object): object {
  return { type: "object", properties: members, additionalProperties: false };
}

function properties(
  table: OptionTable,
  shared: (key: string, option: Option) => object | undefined,
): object {
  return Object.fromEntries(
    configurable(table).map(([key, option]) => [key, shared(key, option) ?? schemaOf(option)]),
  );
}

function schemaOf(option: Option): object {
  const { type, shape, keys, choices, minimum, maximum } = option;
  const scalar = {
    type: ["boolean", "integer", "number"].includes(type) ? type : "string",
    enum: choices,
    minimum,
    maximum,
  };
  const description =
    option.describe + (option.defaultDescription ? ` Default: ${option.defaultDescription}.` : "");
  const about = { description, default: option.default };
  if (shape === "list") return { ...about, type: "array", items: scalar };
  if (shape === "map")
    return {
      ...about,
      type: "object",
      propertyNames: keys && { enum: keys },
      additionalProperties: scalar,
    };
  return { ...about, ...scalar };
}

/** The JSON Schema of `bzldoc.json`, for editors. */
import type { Layout } from "./configuration.ts";
import { configurable, type Option, type OptionTable } from "./option.ts";

const JSON_TYPES = ["boolean", "integer", "number"];

export function configurationSchema({ top, sections }: Layout): object {
  const sectionSchemas = sections.map(({ name, options }) => {
    const description = `Options for 'bzldoc ${name}' alone.`;
    return [name, { description, ...objectSchema(propertiesOf(options, top)) }];
  });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "bzldoc.json",
    description: "The options of bzldoc. Paths start at this file's folder, unless said otherwise.",
    ...objectSchema({
      $schema: { type: "string" },
      ...propertiesOf(top),
      ...Object.fromEntries(sectionSchemas),
    }),
  };
}

function objectSchema(properties: object): object {
  return { type: "object", properties, additionalProperties: false };
}

/** An option that `top` has too is only referred to. */
function propertiesOf(table: OptionTable, top: OptionTable = {}): object {
  const properties = configurable(table).map(([key, option]) => {
    const isShared = top[key] === option;
    return [key, isShared ? { $ref: `#/properties/${key}` } : optionSchema(option)];
  });
  return Object.fromEntries(properties);
}

function optionSchema(option: Option): object {
  const { describe, defaultDescription, shape, keys } = option;
  const description = defaultDescription ? `${describe} Default: ${defaultDescription}.` : describe;
  const about = { description, default: option.default };
  const value = valueSchema(option);

  if (shape === "list") {
    return { ...about, type: "array", items: value, minItems: option.required ? 1 : undefined };
  }
  if (shape === "map") {
    const propertyNames = keys && { enum: keys };
    return { ...about, type: "object", propertyNames, additionalProperties: value };
  }
  return { ...about, ...value };
}

/** Of the option's only value, or of one in its list or map. */
function valueSchema({ type, fields, choices, minimum, maximum }: Option): object {
  if (fields) {
    const required = Object.keys(fields).filter((key) => fields[key]?.required);
    return { ...objectSchema(propertiesOf(fields)), required };
  }
  return { type: JSON_TYPES.includes(type) ? type : "string", enum: choices, minimum, maximum };
}

/** The accessors that Java's protobuf classes have, on our plain objects. */
import type { Field, MessageType } from "../../../codecs/protobuf/fields.ts";
import { ModuleInfo } from "../../../codecs/protobuf/stardoc-output.ts";

export type Method = (...args: unknown[]) => unknown;

const ACCESSOR = /^(get|has)([A-Z])(\w*?)(List|Count)?$/;

/**
 * Such as `getName()`, `hasInit()`, `getAttributeList()`, `getAttributeCount()`, `getAttribute(0)`.
 */
export function accessorOf(message: Record<string, unknown>, method: string): Method | undefined {
  const [, verb, initial = "", rest = "", suffix] = ACCESSOR.exec(method) ?? [];
  const name = initial.toLowerCase() + rest;
  const value = message[name];

  const mayBeSingle = suffix === undefined && !Array.isArray(value);
  const single = mayBeSingle ? findField(ModuleInfo, name, false) : undefined;
  if (single && verb === "has") return () => value !== undefined;
  if (single) return () => value ?? defaultOf(single);

  if (verb !== "get" || !findField(ModuleInfo, name, true)) return undefined;
  // A copy, since a template can add to a list.
  const list = Array.isArray(value) ? [...value] : [];
  if (suffix === "List") return () => list;
  if (suffix === "Count") return () => list.length;
  return (index) => list[index as number];
}

/** Stardoc's messages agree on what a name means, so values need not carry their type. */
function findField(type: MessageType, name: string, repeated: boolean): Field | undefined {
  for (const [key, field] of Object.entries(type)) {
    if (key === name && Boolean(field.repeated) === repeated) return field;
    const inner = field.kind === "message" && findField(field.type, name, repeated);
    if (inner) return inner;
  }
  return undefined;
}

function defaultOf(field: Field): unknown {
  if (field.kind === "enum") return field.names[0];
  return { string: "", bool: false, int: 0, message: {} }[field.kind];
}

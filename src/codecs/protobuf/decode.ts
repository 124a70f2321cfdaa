/** Reads a binary protobuf message, by a table of its fields. */
import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { ProblemError } from "../../base/problem.ts";
import type { Field, Message, MessageType } from "./fields.ts";

/** What to call the bytes in an error. */
export interface BinarySource {
  readonly file: string;
  /** Such as `a ModuleInfo message`. */
  readonly expected: string;
  readonly hint: string;
}

/** Skips fields that `type` lacks. Throws a `ProblemError` whose column is the faulty field's first byte. */
export function decodeMessage<Type extends MessageType>(
  type: Type,
  bytes: Uint8Array,
  { file, expected, hint }: BinarySource,
): Message<Type> {
  const reader = new BinaryReader(bytes);
  let fieldStart = 0;

  function readFields(type: MessageType, end: number): Message {
    const values: Record<string, unknown> = {};
    while (reader.pos < end) {
      fieldStart = reader.pos;
      const [number, wireType] = reader.tag();
      const known = Object.entries(type).find(([, field]) => field.number === number);
      if (known) {
        const [name, field] = known;
        if (wireType !== wireTypeOf(field)) {
          throw new Error(`field ${number} (${name}) has the wrong type`);
        }
        const value = readValue(field, end);
        values[name] = field.repeated ? append(values[name], value) : value;
      } else {
        reader.skip(wireType, number);
      }
      if (reader.pos > end) throw new Error("a field runs past the end of its message");
    }
    return values;
  }

  function readValue(field: Field, end: number): unknown {
    if (field.kind === "enum") return field.names[reader.uint32()] ?? field.names[0];
    if (field.kind === "int") return reader.int32();
    if (field.kind === "bool") return reader.bool();
    if (field.kind !== "message") return reader.string();
    const length = reader.uint32();
    if (reader.pos + length > end) throw new Error("a message is cut short");
    return readFields(field.type, reader.pos + length);
  }

  try {
    return readFields(type, bytes.length) as Message<Type>;
  } catch (error) {
    throw new ProblemError({
      code: "invalid-protobuf",
      severity: "error",
      message: `This is not ${expected}: ${(error as Error).message}, at byte ${fieldStart}.`,
      position: { file, line: 1, column: fieldStart + 1 },
      hint,
    });
  }
}

function append(earlier: unknown, value: unknown): unknown[] {
  const list = Array.isArray(earlier) ? earlier : [];
  list.push(value);
  return list;
}

function wireTypeOf(field: Field): WireType {
  return field.kind === "string" || field.kind === "message"
    ? WireType.LengthDelimited
    : WireType.Varint;
}

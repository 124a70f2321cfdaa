/**
 * Writes a binary protobuf message, by a table of its fields.
 *
 * Bytes are gathered in one-byte strings, which the engine joins and measures natively. In a run too short for the
 * optimiser to help, that takes a fraction of the time of a protobuf library's writer.
 */

import { toBytes } from "../../base/byte-strings.ts";
import type { Field, Message, MessageType } from "./fields.ts";

const LENGTH_DELIMITED = 2;

export function encodeMessage<Type extends MessageType>(
  type: Type,
  value: Message<Type>,
): Uint8Array {
  return Buffer.from(encodeFields(type, value), "latin1");
}

function encodeFields(type: MessageType, values: Message): string {
  let bytes = "";
  for (const name in type) {
    const value = values[name];
    if (!value) continue;
    const field = type[name] as Field;
    const elements = field.repeated ? (value as unknown[]) : [value];
    for (const element of elements) bytes += encodeField(field, element);
  }
  return bytes;
}

function encodeField(field: Field, value: unknown): string {
  if (field.kind === "message" || field.kind === "string") {
    const body =
      field.kind === "message"
        ? encodeFields(field.type, value as Message)
        : toBytes(value as string);
    return varint(field.number * 8 + LENGTH_DELIMITED) + varint(body.length) + body;
  }
  const number = field.kind === "enum" ? field.names.indexOf(value as string) : Number(value);
  return number > 0 ? varint(field.number * 8) + varint(number) : "";
}

/** For a number from 0 to 2^32 - 1; nothing that bzldoc writes is negative. */
function varint(number: number): string {
  if (number < 0x80) return String.fromCharCode(number);
  // Seven bits a byte, the lowest first. The eighth says that more follow.
  return String.fromCharCode((number & 0x7f) | 0x80) + varint(number >>> 7);
}

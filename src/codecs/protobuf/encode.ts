/**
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
    if (!field.repeated) bytes += encodeField(field, value);
    else for (const element of value as unknown[]) bytes += encodeField(field, element);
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
  return number < 0x80
    ? String.fromCharCode(number)
    : String.fromCharCode((number & 0x7f) | 0x80) + varint(number >>> 7);
}

/** The messages of Bazel's `builtin.proto`. */
import { bool, enumeration, type Message, message, repeated, string } from "../protobuf/fields.ts";

const Param = {
  name: string(1),
  type: string(2),
  doc: string(3),
  defaultValue: string(4),
  isMandatory: bool(5),
  isStarArg: bool(6),
  isStarStarArg: bool(7),
};

const Value = {
  name: string(1),
  type: string(2),
  callable: message(3, { param: repeated(message(1, Param)), returnType: string(2) }),
  doc: string(4),
  apiContext: enumeration(5, ["all", "bzl", "build"]),
};

const Type = { name: string(1), field: repeated(message(2, Value)), doc: string(3) };

export const Builtins = { type: repeated(message(1, Type)), global: repeated(message(2, Value)) };

export type Param = Message<typeof Param>;
export type Value = Message<typeof Value>;
export type Type = Message<typeof Type>;

/**
 * Describes a proto3 message by a table of its fields. A message is a plain object, from which a field that has its
 * default value may be absent. Loading descriptors instead would cost more than a whole run's encoding.
 */

/** `T` is the field's value in a message. */
export type Field<T = unknown> = {
  readonly number: number;
  readonly repeated?: true;
  readonly value?: T;
} & (
  | { readonly kind: "string" | "bool" | "int" }
  | { readonly kind: "enum"; readonly names: readonly string[] }
  | { readonly kind: "message"; readonly type: MessageType }
);

/** Fields by name, in the order of their numbers. */
export type MessageType = Readonly<Record<string, Field>>;

export type Message<Type extends MessageType = MessageType> = {
  readonly [Name in keyof Type]?: Type[Name]["value"];
};

export const string = (number: number): Field<string> => ({ number, kind: "string" });
export const bool = (number: number): Field<boolean> => ({ number, kind: "bool" });
export const int = (number: number): Field<number> => ({ number, kind: "int" });
export const repeated = <T>({ value: _, ...field }: Field<T>): Field<readonly T[]> => ({
  ...field,
  repeated: true,
});

export function message<Type extends MessageType>(
  number: number,
  type: Type,
): Field<Message<Type>> {
  return { number, kind: "message", type };
}

/** Each of `names` stands for its index. A number beyond them reads as the first. */
export function enumeration<Name extends string>(
  number: number,
  names: readonly Name[],
): Field<Name> {
  return { number, kind: "enum", names };
}

/**
 * Every attribute type. The evaluator's `attr` module, the schemas and all formats follow from this
 * table.
 */
import type { BazelFeature } from "./bazel-versions.ts";

export type Scalar = "bool" | "int" | "string" | "Label" | "output" | "Name";

export interface AttributeTypeFacts {
  /** What a value holds, in the end. */
  readonly element?: Scalar;
  /** The elements come in a list; in a dict, each key has a list. */
  readonly list?: boolean;
  /** Set for a dict. */
  readonly key?: Scalar;
  /** Its name in `stardoc_output.proto`. */
  readonly proto: string;
  /** Stardoc's words for it, and the page of bazel.build that they link to. */
  readonly stardoc: readonly [text: string, page?: string];
  readonly needs?: BazelFeature;
}

const LABELS = "concepts/labels";
const DICT = "rules/lib/core/dict";

/** In the order of their numbers in `stardoc_output.proto`, from 0. */
// biome-ignore format: one row for each type
const TYPES = {
  unknown: { proto: "UNKNOWN", stardoc: ["Unknown"] },
  name: { element: "Name", proto: "NAME", stardoc: ["Name", `${LABELS}#target-names`] },
  int: { element: "int", proto: "INT", stardoc: ["Integer"] },
  label: { element: "Label", proto: "LABEL", stardoc: ["Label", LABELS] },
  string: { element: "string", proto: "STRING", stardoc: ["String"] },
  string_list: { element: "string", list: true, proto: "STRING_LIST", stardoc: ["List of strings"] },
  int_list: { element: "int", list: true, proto: "INT_LIST", stardoc: ["List of integers"] },
  label_list: { element: "Label", list: true, proto: "LABEL_LIST", stardoc: ["List of labels", LABELS] },
  bool: { element: "bool", proto: "BOOLEAN", stardoc: ["Boolean"] },
  label_keyed_string_dict: { key: "Label", element: "string", proto: "LABEL_STRING_DICT", stardoc: ["Dictionary: Label -> String", DICT] },
  string_dict: { key: "string", element: "string", proto: "STRING_DICT", stardoc: ["Dictionary: String -> String", DICT] },
  string_list_dict: { key: "string", element: "string", list: true, proto: "STRING_LIST_DICT", stardoc: ["Dictionary: String -> List of strings", DICT] },
  output: { element: "output", proto: "OUTPUT", stardoc: ["Label", LABELS] },
  output_list: { element: "output", list: true, proto: "OUTPUT_LIST", stardoc: ["List of labels"] },
  string_keyed_label_dict: { key: "string", element: "Label", proto: "LABEL_DICT_UNARY", stardoc: ["Dictionary: String -> Label"] },
  label_list_dict: { key: "string", element: "Label", list: true, proto: "LABEL_LIST_DICT", stardoc: ["Dictionary: String -> List of labels"], needs: "bazel9Api" },
} as const satisfies Record<string, AttributeTypeFacts>;

/** The `attr` function that declares an attribute, or `name` for a target's name. */
export type AttributeType = keyof typeof TYPES;

export const ATTRIBUTE_TYPES: Readonly<Record<AttributeType, AttributeTypeFacts>> = TYPES;

export const ATTRIBUTE_TYPE_NAMES = Object.keys(TYPES) as readonly AttributeType[];

export function attributeTypeFromProto(proto: string | undefined): AttributeType {
  return ATTRIBUTE_TYPE_NAMES.find((type) => TYPES[type].proto === proto) ?? "unknown";
}

/** How to make something of each part of a type. */
export interface TypeFold<T> {
  scalar(name: Scalar): T;
  list(element: T): T;
  dict(key: T, value: T): T;
}

/**
 * Builds something that follows a type's shape, such as its notation or an example; undefined for
 * `unknown`.
 */
export function foldAttributeType<T>(type: AttributeType, fold: TypeFold<T>): T | undefined {
  const { element, list, key } = ATTRIBUTE_TYPES[type];
  if (!element) return undefined;
  const value = list ? fold.list(fold.scalar(element)) : fold.scalar(element);
  return key ? fold.dict(fold.scalar(key), value) : value;
}

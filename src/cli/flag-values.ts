/** Turns the words given to one flag into its option's value. */
import type { Located, Option, OptionValue, Scalar } from "../settings/option.ts";
import { checkKey, checkScalar, type ValueSource } from "../settings/values.ts";

/** `given` has a word for each time that the flag was written. */
export function flagValue(
  option: Option,
  given: readonly Scalar[],
  source: ValueSource,
): OptionValue {
  if (option.shape === undefined) return scalarOf(option, given.at(-1), source);

  const texts = given.map(String);
  if (option.fields) return texts.map((text) => objectOf(option, text, source));
  if (option.shape === "list") {
    const items = option.choices ? texts.flatMap((text) => text.split(",")) : texts;
    return items.map((item) => scalarOf(option, item, source));
  }

  const pairs = texts.map((text) => {
    const [key, value] = splitPair(option, text, source);
    return [checkKey(option, key, source), scalarOf(option, value, source)] as const;
  });
  return new Map(pairs);
}

function scalarOf(option: Option, word: Scalar | undefined, source: ValueSource): Scalar {
  const wantsNumber = option.type === "integer" || option.type === "number";
  const isNumber = wantsNumber && /^-?\d[\d_.e]*$/.test(String(word));
  const value = isNumber ? Number(String(word).replaceAll("_", "")) : word;
  return checkScalar(option, value, source);
}

/** `FIRST=A,B` gives an object's first two fields. */
function objectOf(option: Option, text: string, source: ValueSource): Located {
  const [firstKey = "", listKey = ""] = Object.keys(option.fields ?? {});
  const [first, list] = splitPair(option, text, source);
  return { [firstKey]: first, [listKey]: list.split(","), locate: () => ({}) };
}

function splitPair(option: Option, text: string, source: ValueSource): [string, string] {
  const equals = text.indexOf("=");
  if (equals < 1) return source.refuse(`takes ${option.placeholder}, not '${text}'`);
  return [text.slice(0, equals), text.slice(equals + 1)];
}

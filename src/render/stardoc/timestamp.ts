/** Formats a time by the common letters of a Java `DateTimeFormatter` pattern, in English. */

type PartType = Intl.DateTimeFormatPartTypes;

/** Gives one part of the time, such as its month, as `Intl` writes it under these options. */
type PartReader = (type: PartType, options: Intl.DateTimeFormatOptions) => string;

/** Text in single quotes, or a run of one letter. */
const PATTERN_ITEM = /'([^']*)'|([a-zA-Z])\2*/g;

export function formatTimestamp(seconds: number, timeZone: string, pattern: string): string {
  const part: PartReader = (type, options) => {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, ...options });
    return format.formatToParts(seconds * 1000).find((each) => each.type === type)?.value ?? "";
  };

  return pattern.replace(PATTERN_ITEM, (item, quoted: string, letter: string | undefined) => {
    if (letter) return field(letter, item.length, part);
    // Two quotes with nothing between them stand for one.
    return quoted || "'";
  });
}

/** `count` is how often the letter is repeated: a number's width, or the length of a name. */
function field(letter: string, count: number, part: PartReader): string {
  const length = count > 3 ? "long" : "short";
  const number = (type: PartType, hourCycle: "h12" | "h23" = "h23"): string => {
    const value = Number(part(type, { [type]: "numeric", hourCycle }));
    return String(value).padStart(count, "0");
  };

  switch (letter) {
    case "G":
      return part("era", { era: length });
    case "y":
    case "u":
      return count === 2 ? number("year").slice(-2) : number("year");
    case "M":
      return count > 2 ? part("month", { month: length }) : number("month");
    case "d":
      return number("day");
    case "E":
      return part("weekday", { weekday: length });
    case "H":
      return number("hour");
    case "h":
      return number("hour", "h12");
    case "a":
      return part("dayPeriod", { hour: "numeric", hourCycle: "h12" });
    case "m":
      return number("minute");
    case "s":
      return number("second");
    case "z":
      return part("timeZoneName", { timeZoneName: length });
    default:
      throw new Error(
        `the pattern letter '${letter}' is not supported; use G y u M d E H h a m s z`,
      );
  }
}

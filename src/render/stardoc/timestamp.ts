/** Formats a time by the commonly used letters of a Java `DateTimeFormatter` pattern, in English. */
export function formatTimestamp(seconds: number, timeZone: string, pattern: string): string {
  const part = (type: Intl.DateTimeFormatPartTypes, options: Intl.DateTimeFormatOptions): string =>
    new Intl.DateTimeFormat("en-US", { timeZone, ...options })
      .formatToParts(seconds * 1000)
      .find((each) => each.type === type)?.value ?? "";

  function field(letter: string, count: number): string {
    const length = count > 3 ? "long" : "short";
    const number = (type: Intl.DateTimeFormatPartTypes, hourCycle: "h12" | "h23" = "h23"): string =>
      String(Number(part(type, { [type]: "numeric", hourCycle }))).padStart(count, "0");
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

  return pattern.replace(
    /'([^']*)'|([a-zA-Z])\2*/g,
    (match, quoted: string, letter: string | undefined) =>
      letter ? field(letter, match.length) : quoted || "'",
  );
}

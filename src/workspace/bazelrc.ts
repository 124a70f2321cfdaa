/** Reads the few options in a workspace's .bazelrc that say where repositories are. */
import { posix } from "node:path";

/** The values of `--<option>` on lines that hold for every configuration, in order, with `%workspace%` as written. */
export function bazelrcValues(
  readText: (path: string) => string | undefined,
  option: string,
): string[] {
  const seen = new Set<string>();
  const valuesIn = (path: string): string[] => {
    if (seen.has(path) || path.startsWith("..") || posix.isAbsolute(path)) return [];
    seen.add(path);
    const lines = (readText(path) ?? "").replaceAll("\\\n", " ").split("\n");
    return lines.map(wordsOf).flatMap(([command = "", ...words]) => {
      if (command === "import" || command === "try-import") {
        return valuesIn(posix.normalize(words[0]?.replace("%workspace%", ".") ?? "."));
      }
      if (!["common", "always", "build", "vendor", "startup"].includes(command)) return [];
      return words.flatMap((word, index) => {
        if (word === `--${option}`) return words.slice(index + 1, index + 2);
        return word.startsWith(`--${option}=`) ? [word.slice(option.length + 3)] : [];
      });
    });
  };
  return valuesIn(".bazelrc");
}

function wordsOf(line: string): string[] {
  const words: string[] = line.match(/#.*|(?:"[^"]*"|'[^']*'|[^\s"'#])+/g) ?? [];
  return words
    .filter((word) => !word.startsWith("#"))
    .map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

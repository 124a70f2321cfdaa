/** Reads the few options in a workspace's .bazelrc that say where repositories are. */
import { posix } from "node:path";

/** Lines for these commands hold in every build. One such as `build:ci` holds only on request. */
const COMMANDS = ["common", "always", "build", "vendor", "startup"];

/** A comment, or a word in which quotes protect spaces and `#`. */
const TOKEN = /#.*|(?:"[^"]*"|'[^']*'|[^\s"'#])+/g;
const QUOTED = /"([^"]*)"|'([^']*)'/g;

/**
 * The values of `--<option>` in .bazelrc and the workspace's files that it imports. They are in
 * order, with `%workspace%` as written.
 */
export function bazelrcValues(
  readText: (path: string) => string | undefined,
  option: string,
): string[] {
  const seen = new Set<string>();

  function valuesInFile(path: string): string[] {
    const isOutside = path.startsWith("..") || posix.isAbsolute(path);
    if (isOutside || seen.has(path)) return [];
    seen.add(path);

    const text = readText(path) ?? "";
    const lines = text.replaceAll("\\\n", " ").split("\n");
    return lines.flatMap(valuesInLine);
  }

  function valuesInLine(line: string): string[] {
    const [command = "", ...words] = wordsOf(line);
    if (command === "import" || command === "try-import") {
      const [file = "."] = words;
      return valuesInFile(posix.normalize(file.replace("%workspace%", ".")));
    }
    return COMMANDS.includes(command) ? valuesOfFlag(`--${option}`, words) : [];
  }

  return valuesInFile(".bazelrc");
}

/** Both `--flag value` and `--flag=value` count. */
function valuesOfFlag(flag: string, words: readonly string[]): string[] {
  return words.flatMap((word, index) => {
    if (word === flag) return words[index + 1] ?? [];
    return word.startsWith(`${flag}=`) ? word.slice(flag.length + 1) : [];
  });
}

function wordsOf(line: string): string[] {
  const tokens: string[] = line.match(TOKEN) ?? [];
  return tokens
    .filter((token) => !token.startsWith("#"))
    .map((word) => word.replace(QUOTED, "$1$2"));
}

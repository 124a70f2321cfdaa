/** Finds the credentials for one request: in its own address, or in the user's .netrc. */
import { homedir } from "node:os";
import { join } from "node:path";
import { isFile } from "../disk.ts";
import { readText } from "../files.ts";
import { causeOf, FetchError } from "./fetch-error.ts";

interface Login {
  login: string;
  password: string;
}

/** A word in double quotes, in which a backslash escapes, or a word without them. */
const TOKEN = /"((?:[^"\\]|\\.)*)"|(\S+)/g;

/** The `Basic` header for the user and password in a URL, if it has any. */
export function authorizationIn({ username, password }: URL): string | undefined {
  if (username === "" && password === "") return undefined;
  return basic({ login: decoded(username), password: decoded(password) });
}

/** The `Basic` header for the `machine` of this name in `$NETRC`, else in `~/.netrc`. */
export function authorizationFromNetrc(hostname: string): string | undefined {
  const file = process.env.NETRC || join(homedir(), ".netrc");
  if (!isFile(file)) return undefined;

  let text: string;
  try {
    text = readText(file);
  } catch (error) {
    throw new FetchError(`${file} cannot be read: ${causeOf(error)}`);
  }
  const entry = parseNetrc(text).get(hostname);
  return entry && basic(entry);
}

/**
 * The logins by their machine, in lower case. The `default` entry is left out: any MODULE.bazel can
 * name a host, and that host would then be sent the password.
 */
export function parseNetrc(text: string): Map<string, Login> {
  const logins = new Map<string, Login>();
  const words = wordsOf(text);
  let current: Login | undefined;
  for (let index = 0; index < words.length; index++) {
    const keyword = words[index];
    if (keyword === "default") {
      current = undefined;
      continue;
    }

    // Every other keyword is followed by its value.
    const value = words[++index] ?? "";
    if (keyword === "machine") {
      current = { login: "", password: "" };
      if (!logins.has(value.toLowerCase())) logins.set(value.toLowerCase(), current);
    } else if (current && (keyword === "login" || keyword === "password")) {
      current[keyword] = value;
    }
  }
  return logins;
}

/** Leaves out comments, and the macros that run from a `macdef` to the next empty line. */
function wordsOf(text: string): string[] {
  const words: string[] = [];
  let isInMacro = false;
  for (const line of text.split("\n")) {
    if (isInMacro) {
      isInMacro = line.trim() !== "";
      continue;
    }

    for (const [, quoted, bare = ""] of line.matchAll(TOKEN)) {
      // A password may well begin with `#`.
      const isValue = /^(machine|login|password|account)$/.test(words.at(-1) ?? "");
      isInMacro = !isValue && bare === "macdef";
      if (isInMacro || (!isValue && bare.startsWith("#"))) break;
      words.push(quoted?.replace(/\\(.)/g, "$1") ?? bare);
    }
  }
  return words;
}

function basic({ login, password }: Login): string {
  return `Basic ${Buffer.from(`${login}:${password}`).toString("base64")}`;
}

/** A `%` that begins no escape stands for itself. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

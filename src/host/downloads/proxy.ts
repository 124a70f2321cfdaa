/**
 * Chooses the proxy for a request from the environment, by Bazel's rules. undici's own reading of
 * `NO_PROXY` leaves out the subdomains of a name, and sends `https` through `HTTP_PROXY`.
 */
import { FetchError } from "./fetch-error.ts";

type Environment = Readonly<Record<string, string | undefined>>;

/** Undefined if the request goes directly. */
export function proxyFor(url: URL, environment: Environment = process.env): URL | undefined {
  const variable = url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY";
  const address = setting(variable, environment);
  if (address === "" || isExempt(url, setting("NO_PROXY", environment))) return undefined;

  // People often write just `proxy.example.com:3128`.
  const whole = address.includes("://") ? address : `http://${address}`;
  if (URL.canParse(whole) && /^https?:/i.test(whole)) return new URL(whole);

  // The value is not quoted, as it may hold a password in a place that we cannot tell.
  throw new FetchError(`${variable} is not an http or https address`);
}

/** The variable's name in lower case comes first. */
function setting(variable: string, environment: Environment): string {
  return (environment[variable.toLowerCase()] || environment[variable] || "").trim();
}

function isExempt(url: URL, list: string): boolean {
  const entries = list.toLowerCase().split(/[\s,]+/);
  return entries.some((entry) => entry !== "" && matches(entry, url));
}

/** `a.org` is that host and those below it, `.a.org` only those below, and `*` is every host. */
function matches(entry: string, url: URL): boolean {
  if (entry === "*") return true;

  // In `::1`, what follows the last colon is no port.
  const [, name = entry, port] = /^([^:]*|\[.*\]):(\d+)$/.exec(entry) ?? [];
  const defaultPort = url.protocol === "https:" ? "443" : "80";
  if (port !== undefined && port !== (url.port || defaultPort)) return false;

  const host = withoutBrackets(url.hostname);
  const domain = withoutBrackets(name).replace(/^\*(?=\.)/, "");
  if (domain.startsWith(".")) return host.endsWith(domain);
  return host === domain || host.endsWith(`.${domain}`);
}

function withoutBrackets(host: string): string {
  return host.replace(/^\[(.*)\]$/, "$1");
}

/**
 * One attempt to get an `https:` or `http:` URL, with its redirects.
 *
 * Node's own `fetch` will not do: it knows no proxies, and it always undoes a `Content-Encoding`.
 * Redirects are followed here, so that each step gets the proxy and the credentials of its own
 * host.
 */
import { gunzipSync } from "node:zlib";
import { Agent, type Dispatcher, Pool, ProxyAgent, request } from "undici";
import { remembered } from "../../base/memo.ts";
import { noteContact } from "./contacts.ts";
import { authorizationFromNetrc, authorizationIn } from "./credentials.ts";
import { causeOf, FetchError, shownAddress } from "./fetch-error.ts";
import { proxyFor } from "./proxy.ts";

const SILENCE_MS = 30_000;
const MAX_BYTES = 1_000_000_000;
const MOST_REDIRECTS = 20;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** Enough to read a module graph quickly, and few enough for a company's proxy. */
const CONNECTIONS_PER_HOST = 16;

/** By the proxy's address, which is empty for direct requests. Each keeps its connections open. */
const dispatchers = new Map<string, Dispatcher>();

/**
 * Undefined if the URL names nothing. A `FetchError` is final, while any other error may pass, and
 * is worth another attempt.
 */
export async function getOnce(start: URL): Promise<Buffer | undefined> {
  let url = start;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const { statusCode, headers, body } = await send(url, start);
    if (statusCode >= 200 && statusCode < 300) {
      const bytes = await readBody(body, start);
      const isEncoded = /^(x-)?gzip$/i.test(String(headers["content-encoding"]));
      return isEncoded && !isGzipFile(start) && !isGzipFile(url) ? gunzip(bytes, start) : bytes;
    }

    await body.dump();
    if (!REDIRECT_STATUSES.includes(statusCode)) return failedWith(statusCode, url, start);
    url = redirectTarget(url, headers.location);
  }
  throw new FetchError(`${shownAddress(start.href)} redirects more than ${MOST_REDIRECTS} times`);
}

async function send(url: URL, start: URL): Promise<Dispatcher.ResponseData> {
  noteContact(url.href);
  const authorization = authorizationFor(url, start);
  const proxy = proxyFor(url);
  try {
    return await request(url.origin + url.pathname + url.search, {
      dispatcher: dispatcherFor(proxy),
      headers: {
        "accept-encoding": "identity",
        "user-agent": "bzldoc",
        ...(authorization && { authorization }),
      },
      headersTimeout: SILENCE_MS,
      bodyTimeout: SILENCE_MS,
    });
  } catch (error) {
    throw proxy ? proxyFailure(proxy, causeOf(error)) : error;
  }
}

/** The credentials in the first address are for its own scheme, host and port alone. */
function authorizationFor(url: URL, start: URL): string | undefined {
  const stated = authorizationIn(url.origin === start.origin ? start : url);
  if (stated) return stated;

  // What was asked for over TLS is not given away by a redirect to plain http.
  const isDowngrade = start.protocol === "https:" && url.protocol === "http:";
  return isDowngrade ? undefined : authorizationFromNetrc(url.hostname);
}

function dispatcherFor(proxy: URL | undefined): Dispatcher {
  return remembered(dispatchers, proxy?.href ?? "", () => {
    const options = { connections: CONNECTIONS_PER_HOST };
    if (!proxy) return new Agent(options);

    return new ProxyAgent({
      ...options,
      uri: proxy.origin,
      token: authorizationIn(proxy),
      // Most proxies open a tunnel only to port 443, so plain http is passed on as it is.
      proxyTunnel: false,
      // A request's own timeouts do not cover the wait for a tunnel.
      clientFactory: (origin, rest) => new Pool(origin, { ...rest, headersTimeout: SILENCE_MS }),
    });
  });
}

/** Names the proxy, since the user may not know that the environment has one. */
function proxyFailure(proxy: URL, cause: string): Error {
  if (!/\b407\b/.test(cause)) return new Error(`${cause} (through the proxy ${proxy.host})`);
  return new FetchError(`the proxy ${proxy.host} wants another user and password (HTTP 407)`);
}

function redirectTarget(from: URL, location: string | string[] | undefined): URL {
  const isUrl = typeof location === "string" && URL.canParse(location, from.href);
  const target = isUrl ? new URL(location, from) : undefined;
  if (target?.protocol === "https:" || target?.protocol === "http:") return target;

  throw new FetchError(`${shownAddress(from.href)} redirects to no https or http address`);
}

function failedWith(status: number, url: URL, start: URL): undefined {
  if (status === 404 || status === 410) return undefined;
  if (status >= 500 || status === 408 || status === 429) throw new Error(`HTTP ${status}`);

  const isDenied = status === 401 || status === 403;
  const advice = isDenied ? ` (a login for ${url.hostname} can stand in .netrc)` : "";
  throw new FetchError(`${shownAddress(start.href)}: HTTP ${status}${advice}`);
}

async function readBody(body: AsyncIterable<Buffer>, start: URL): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_BYTES) {
      throw new FetchError(`${shownAddress(start.href)} has more than ${MAX_BYTES} bytes`);
    }
  }
  return Buffer.concat(chunks);
}

/**
 * Some servers send `x.tar.gz` as a tar with `Content-Encoding: gzip`. Its integrity is that of the
 * compressed bytes, so like Bazel we leave them as they are.
 */
function isGzipFile({ pathname }: URL): boolean {
  return /\.t?gz$/i.test(pathname);
}

function gunzip(bytes: Buffer, start: URL): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_BYTES });
  } catch (error) {
    throw new FetchError(`${shownAddress(start.href)} cannot be decompressed: ${causeOf(error)}`);
  }
}

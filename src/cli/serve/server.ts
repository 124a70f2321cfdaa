/**
 * The HTTP server of `serve`. It answers from the preview alone. No request leads to the disk, so
 * none can reach anything but the site.
 */
import { once } from "node:events";
import { createServer, type RequestListener, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { assets, templates } from "#templates/serve";
import { formatProblem } from "../../base/format-problem.ts";
import { UsageError } from "../../base/problem.ts";
import type { Preview } from "../../build/preview/preview.ts";
import { encodePath } from "../../link/urls.ts";
import { loadTemplates, type RenderTemplate } from "../../render/templates.ts";

const HOST = "127.0.0.1";
const DEFAULT_PORT = 8420;

/** Holds what only a preview has: the script that reloads a page, its style and its events. */
const OWN_FOLDER = "_serve/";
const PROBLEMS_SHOWN = 50;

/** Another name would be a foreign site that has pointed its DNS at this machine. */
const LOCAL_HOST = /^(127\.0\.0\.1|\[::1\]|([\w-]+\.)*localhost)(:\d+)?$/i;

const MEDIA_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".txt", "text/plain; charset=utf-8"],
  [".json", "application/json"],
  [".xml", "application/xml"],
  [".svg", "image/svg+xml"],
  [".jpg", "image/jpeg"],
  ...["avif", "gif", "jpeg", "png", "webp"].map((name) => [`.${name}`, `image/${name}`] as const),
]);

/** Without a port, takes the default one, or any if that is in use. */
export async function listen(
  port: number | undefined,
  preview: Preview,
): Promise<{ server: Server; address: string }> {
  const server = createServer(await requestListenerFor(preview));
  try {
    await once(server.listen(port ?? DEFAULT_PORT, HOST), "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    if (port === undefined) return listen(0, preview);

    const hint = "Choose another, or --port 0 for any that is free.";
    throw new UsageError(`port ${port} is in use`, { hint });
  }

  const bound = server.address() as AddressInfo;
  return { server, address: `http://${HOST}:${bound.port}/` };
}

async function requestListenerFor(preview: Preview): Promise<RequestListener> {
  const fill = await loadTemplates("serve", templates, new Map());

  // Each open page keeps a stream, on which it hears of every build.
  const streams = new Set<ServerResponse>();
  preview.onBuilt = () => {
    for (const stream of streams) stream.write(buildEvent(preview));
  };
  function openStream(response: ServerResponse): void {
    response.writeHead(200, { "Content-Type": "text/event-stream" });
    response.on("close", () => streams.delete(response));
    streams.add(response);
    response.write(buildEvent(preview));
  }

  return (request, response) => {
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");

    const path = pathOf(request.url ?? "/");
    if (!LOCAL_HOST.test(request.headers.host ?? "")) {
      send(response, 403, ".txt", "Use 127.0.0.1 or localhost.\n");
    } else if (request.method !== "GET" && request.method !== "HEAD") {
      response.setHeader("Allow", "GET, HEAD");
      send(response, 405, ".txt", "Pages can only be read.\n");
    } else if (path === undefined) {
      send(response, 400, ".txt", "That is not a valid address.\n");
    } else if (path === `${OWN_FOLDER}events`) {
      openStream(response);
    } else {
      void preview.settled().then(() => sendFile(preview, path, response, fill));
    }
  };
}

/** The server-sent event that tells a page of the latest build and its problems, errors first. */
function buildEvent({ build, problems }: Preview): string {
  const errors = problems.filter(({ severity }) => severity === "error");
  const warnings = problems.filter(({ severity }) => severity !== "error");
  const shown = [...errors, ...warnings].slice(0, PROBLEMS_SHOWN);
  const state = {
    build,
    errors: errors.length,
    warnings: warnings.length,
    problems: shown.map((problem) => formatProblem(problem)),
  };
  return `data: ${JSON.stringify(state)}\n\n`;
}

/** The path in the site that a request asks for; undefined if its escapes are malformed. */
function pathOf(url: string): string | undefined {
  try {
    const path = decodeURIComponent(url.replace(/^\/|\?.*/gs, ""));
    return path === "" || path.endsWith("/") ? `${path}index.html` : path;
  } catch {
    return undefined;
  }
}

function sendFile(
  preview: Preview,
  path: string,
  response: ServerResponse,
  fill: RenderTemplate,
): void {
  const ownFile = Object.entries(assets).find(([name]) => path === OWN_FOLDER + name)?.[1];
  const contents = ownFile ?? preview.read(path);
  const script = (): string => fill("live.hbs", { build: preview.build });

  if (contents !== undefined) {
    const body = path.endsWith(".html") ? withScript(contents, script()) : contents;
    send(response, 200, extname(path), body);
  } else if (preview.has(`${path}/index.html`)) {
    response.writeHead(302, { Location: `/${encodePath(path)}/` }).end();
  } else {
    // Even this page reloads, since the next change may bring what was asked for.
    send(response, 404, ".html", withScript(fill("missing.hbs", {}), script()));
  }
}

/** A user's template may have no end tag for the body. */
function withScript(contents: string | Uint8Array, script: string): string {
  const page = Buffer.from(contents).toString();
  const end = page.lastIndexOf("</body>");
  return end < 0 ? page + script : page.slice(0, end) + script + page.slice(end);
}

function send(
  response: ServerResponse,
  status: number,
  extension: string,
  body: string | Uint8Array,
): void {
  const type = MEDIA_TYPES.get(extension.toLowerCase()) ?? "application/octet-stream";
  // A guide's image is its author's file, and an SVG can hold scripts.
  if (type === "image/svg+xml") response.setHeader("Content-Security-Policy", "script-src 'none'");
  response.writeHead(status, { "Content-Type": type }).end(body);
}

/** Answers from the preview alone. No request leads to the disk, so none can reach anything but the site. */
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

export async function listen(
  port: number | undefined,
  preview: Preview,
): Promise<{ server: Server; address: string }> {
  const server = createServer(await answererFor(preview));
  try {
    await new Promise<void>((resolve, reject) =>
      server.once("error", reject).listen(port ?? DEFAULT_PORT, HOST, resolve),
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    if (port === undefined) return listen(0, preview);
    throw new UsageError(`port ${port} is in use`, {
      hint: "Choose another, or --port 0 for any that is free.",
    });
  }
  return { server, address: `http://${HOST}:${(server.address() as AddressInfo).port}/` };
}

async function answererFor(preview: Preview): Promise<RequestListener> {
  const fill = await loadTemplates("serve", templates, new Map());
  const listeners = new Set<ServerResponse>();
  const tell = (listener: ServerResponse): void => {
    const sorted = preview.problems.toSorted(
      (a, b) => Number(b.severity === "error") - Number(a.severity === "error"),
    );
    const errors = sorted.filter(({ severity }) => severity === "error").length;
    const problems = sorted.slice(0, PROBLEMS_SHOWN).map((problem) => formatProblem(problem));
    const state = { build: preview.build, errors, warnings: sorted.length - errors, problems };
    listener.write(`data: ${JSON.stringify(state)}\n\n`);
  };
  preview.onBuilt = () => listeners.forEach(tell);

  return (request, response) => {
    response.setHeader("Cache-Control", "no-store").setHeader("X-Content-Type-Options", "nosniff");
    if (!LOCAL_HOST.test(request.headers.host ?? ""))
      return send(response, 403, ".txt", "Use 127.0.0.1 or localhost.\n");
    if (request.method !== "GET" && request.method !== "HEAD") {
      return send(
        response.setHeader("Allow", "GET, HEAD"),
        405,
        ".txt",
        "Pages can only be read.\n",
      );
    }
    const path = pathOf(request.url ?? "/");
    if (path === undefined) return send(response, 400, ".txt", "That is not a valid address.\n");
    if (path !== `${OWN_FOLDER}events`)
      return void preview.settled().then(() => sendFile(preview, path, response, fill));
    response
      .writeHead(200, { "Content-Type": "text/event-stream" })
      .on("close", () => listeners.delete(response));
    listeners.add(response);
    tell(response);
  };
}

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
  const own = Object.entries(assets).find(([name]) => path === OWN_FOLDER + name)?.[1];
  const contents = own ?? preview.read(path);
  if (contents === undefined && preview.has(`${path}/index.html`)) {
    response.writeHead(302, { Location: `/${encodePath(path)}/` }).end();
  } else if (contents !== undefined && !path.endsWith(".html")) {
    send(response, 200, extname(path), contents);
  } else {
    // Even the page for a wrong address reloads, since the next change may bring what was asked for.
    const page = Buffer.from(contents ?? fill("missing.hbs", {})).toString();
    const script = fill("live.hbs", { build: preview.build });
    const end = page.lastIndexOf("</body>");
    const live = end < 0 ? page + script : page.slice(0, end) + script + page.slice(end);
    send(response, contents === undefined ? 404 : 200, ".html", live);
  }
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

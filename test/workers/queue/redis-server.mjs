import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";

/** A loopback port on which nothing listens. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

/** Starts a Redis that keeps nothing on disk. */
export async function startRedis({ port: wanted, password } = {}) {
  const port = wanted ?? (await freePort());
  const settings = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--appendonly", "no"];
  const child = spawn("redis-server", [...settings, ...(password ? ["--requirepass", password] : [])], {
    cwd: tmpdir(),
  });
  const closed = once(child, "close");
  let log = "";
  await new Promise((ready, fail) => {
    child.stdout.setEncoding("utf8").on("data", (text) => {
      log += text;
      if (/ready to accept connections/i.test(log)) ready();
    });
    closed.then(() => fail(new Error(`redis-server did not start:\n${log}`)), fail);
  });
  return {
    port,
    url: `redis://${password ? `:${encodeURIComponent(password)}@` : ""}127.0.0.1:${port}`,
    async stop() {
      child.kill("SIGKILL");
      await closed;
    },
  };
}

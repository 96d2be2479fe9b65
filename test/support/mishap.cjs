// Preloaded into a real publish, to stop it at its Nth change to the disk. MISHAP is "SIGKILL 7" or "ENOSPC 7".
const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");

const [kind, point] = process.env.MISHAP.split(" ");
let changes = 0;

for (const name of ["writeFileSync", "writeSync", "appendFileSync", "renameSync", "rmSync", "rmdirSync", "mkdirSync"]) {
  const original = fs[name];
  fs[name] = (...args) => {
    const isWrite = /^(write|append)/.test(name);
    // Node's own functions, and the console, write bytes through this one.
    if (name === "writeSync" && typeof args[1] !== "string") return original(...args);
    if (
      kind === "ENOSPC" ? (isWrite || name === "mkdirSync") && ++changes >= Number(point) : ++changes === Number(point)
    ) {
      if (isWrite) original(args[0], args[1].slice(0, args[1].length / 2));
      process.stderr.write("mishap\n");
      if (kind !== "ENOSPC") process.kill(process.pid, kind);
      throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC", syscall: "write" });
    }
    return original(...args);
  };
}
syncBuiltinESMExports();

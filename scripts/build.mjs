// Compiles into an empty dist/, so that the output of a deleted source file is never packed.
import { execSync } from "node:child_process";
import { chmodSync, cpSync, rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
execSync("tsc", { stdio: "inherit" });
cpSync("assets", "dist/assets", { recursive: true });
chmodSync("dist/cli.js", 0o755);

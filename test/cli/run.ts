import { spawnSync } from "node:child_process";
import path from "node:path";
import { DIST } from "../support/paths";

/** Runs the built command as a shell would. */
export function binomci(args, options = {}) {
  return spawnSync(process.execPath, [path.join(DIST, "cli.js"), ...args], { encoding: "utf8", input: "", ...options });
}

export function jsonOf(args, options = {}) {
  const { status, stdout, stderr } = binomci([...args, "--format", "json"], options);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

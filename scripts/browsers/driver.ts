import { spawn, type ChildProcessByStdio } from "node:child_process";
import type { Readable } from "node:stream";
import { setTimeout as pause } from "node:timers/promises";

export const PATIENCE_MILLISECONDS = 60_000;

/** One tab of a browser. */
export interface Driver {
  version: string;
  goTo(url: string): Promise<void>;
  /** Awaits an expression whose value is a string. */
  evaluate(expression: string): Promise<string>;
  /** A PNG in base 64. */
  screenshot(): Promise<string>;
}

/** Starts a browser that keeps its files in `folder`. */
export type Launcher = (folder: string) => Promise<Driver>;

/** Starts a program, which is ended with all its children when this process exits. */
export function startProgram(
  command: string,
  args: string[],
  env: NodeJS.ProcessEnv,
): ChildProcessByStdio<null, null, Readable> {
  const child = spawn(command, args, {
    detached: true,
    env: { ...process.env, ...env },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const stop = (): void => void (child.pid && child.exitCode === null && process.kill(-child.pid));
  process.prependListener("exit", stop);
  child.stderr.resume();
  return child;
}

/** Tries until the result is truthy. */
export async function until<T>(what: string, attempt: () => Promise<T | undefined>): Promise<T> {
  for (const end = Date.now() + PATIENCE_MILLISECONDS; Date.now() < end; await pause(200)) {
    const result = await attempt();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

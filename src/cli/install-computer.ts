import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { createInterface } from "node:readline/promises";
import { promisify } from "node:util";
import { InputError } from "../engine/errors";
import { buildFolder } from "./served-files";

/** All that installing touches, so that it can be tried without being done. */
export interface Computer {
  platform: NodeJS.Platform;
  home: string;
  /** Where the built manifest lies. */
  buildFolder: string;
  /** Runs a program, without a shell. Rejects if it fails. */
  run(program: string, args: string[]): Promise<unknown>;
  certificates(): Promise<{ verifyCertificates(): boolean; ensureCertificatesAreInstalled(): Promise<void> }>;
  say(text: string): void;
  confirm(question: string): Promise<boolean>;
}

async function confirm(question: string): Promise<boolean> {
  if (!process.stdin.isTTY) throw new InputError("There is no terminal to ask in. Give --yes to make these changes.");
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  // Ctrl+C and Ctrl+D reject.
  const answer = await terminal.question(`${question} [y/N] `).catch(() => "");
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

export function thisComputer(): Computer {
  return {
    platform: process.platform,
    home: homedir(),
    buildFolder: buildFolder(),
    run: (program, args) => promisify(execFile)(program, args, { windowsHide: true }),
    certificates: () => import("office-addin-dev-certs"),
    say: console.log,
    confirm,
  };
}

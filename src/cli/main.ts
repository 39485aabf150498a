import { Command, InvalidArgumentError } from "commander";
import packageInfo from "../../package.json";
import { InputError } from "../engine";
import { printable } from "../writers/text/printable";
import { addTableCommands } from "./table-commands";

function parsePort(text: string): number {
  const port = Number(text);
  if (!/^\d+$/.test(text) || port > 65535) throw new InvalidArgumentError("A port is a whole number up to 65535.");
  return port;
}

/** Each command loads its own code, so that a pipeline does not wait for a server that it never starts. */
function buildProgram(): Command {
  const program = new Command("binomci")
    .description("Honest error bars on fractions: k out of n.")
    .version(packageInfo.version)
    .configureOutput({
      outputError: (text, write) =>
        write(
          `binomci: ${text
            .replace(/^error: /, "")
            .trim()
            .replaceAll("\n", " ")}\n`,
        ),
    })
    .addHelpText(
      "after",
      `
Examples:
  binomci
  binomci table examples/counts.csv --k barred --n total
  binomci bin examples/galaxies.csv --by logM --success "bar=weak,strong"
  binomci bin --help`,
    );

  program
    .command("serve", { isDefault: true })
    .description("open the browser sheet, served to this computer only (the default)")
    .option("--port <N>", "the port to listen on", parsePort)
    .option("--no-open", "do not open a browser")
    .option("--excel", "serve the add-in to Excel, over HTTPS")
    .allowExcessArguments()
    .action(async (options: { port?: number; open: boolean; excel?: boolean }, { args }: Command) => {
      if (args.length > 0) throw new InputError(`There is no command "${args[0]}". See binomci --help.`);
      await (await import("./serve")).serve(options);
    });

  addTableCommands(program);

  for (const [name, description] of [
    ["install", "register the add-in with this user's Excel"],
    ["uninstall", "undo install"],
  ] as const) {
    program
      .command(name)
      .description(description)
      .option("-y, --yes", "do not ask before changing anything")
      .action(async (options: { yes?: boolean }) => (await import("./install"))[name](options));
  }

  program
    .command("site")
    .description("write the add-in as static files, with a manifest, for any HTTPS host")
    .argument("<FOLDER>", "where to write them")
    .requiredOption("--url <URL>", "the https:// address at which the folder will be served")
    .option("--contact <ADDRESS>", "an email or https:// address for the support page")
    .action(async (folder: string, { url, contact }: { url: string; contact?: string }) =>
      (await import("./site")).writeSite(url, folder, { contact }),
    );
  return program;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

buildProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof InputError) console.error(`binomci: ${printable(error.message).replace(/\s*\n\s*/g, " ")}`);
    else console.error("binomci: an unexpected fault, which is a bug in BinomCI:", error);
    process.exitCode = 1;
  });

import { type Command, Option } from "commander";
import { openTableFile } from "../readers";
import type { ReadOptions, TableFile } from "../readers/table-file";
import { openInput } from "./files";

export function addReadingOptions(command: Command): Command {
  return command
    .optionsGroup("Reading, where the file leaves it open:")
    .option("--sheet <NAME>", "the sheet of a workbook, by name or number")
    .addOption(new Option("--decimal <MARK>", "the decimal mark").choices([".", ","]))
    .option("--encoding <NAME>", "such as utf-8 or windows-1250")
    .option("--delimiter <CHAR>", "what parts the columns");
}

export async function openTable(fileName: string | undefined, options: ReadOptions): Promise<TableFile> {
  const { sheet, decimal, encoding, delimiter } = options;
  return openTableFile(await openInput(fileName), { sheet, decimal, encoding, delimiter });
}

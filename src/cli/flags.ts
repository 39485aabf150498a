import { type Command, InvalidArgumentError, type Option } from "commander";
import { printable } from "../writers/text/printable";

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Left to itself the last of two would win, and the first would be dropped without a word. */
export function once(value: string, earlier?: string): string {
  if (earlier !== undefined) throw new InvalidArgumentError("It is given twice.");
  return value;
}

export function warn(message: string): void {
  console.error(`warning: ${printable(message)}`);
}

/** Scripts may rely on the last value of a flag that has never refused a second, so such a flag only warns. */
export function warnOfRepeats(command: Command): Command {
  const given = new Map<Option, string[]>();
  for (const option of command.options.filter(({ required }) => required)) {
    command.on(`option:${option.name()}`, (value: string) => given.set(option, collect(value, given.get(option))));
  }
  return command.hook("preAction", () => {
    for (const [option, values] of given) {
      const keepsAll = typeof command.getOptionValue(option.attributeName()) === "object";
      if (keepsAll || new Set(values).size === 1) continue;
      const times = values.length === 2 ? "twice" : `${values.length} times`;
      warn(`${option.long} is given ${times}, and only the last, ${values.at(-1)}, is used.`);
    }
  });
}

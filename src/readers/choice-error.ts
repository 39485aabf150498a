import type { ReadOptions } from "../data";
import { InputError } from "../engine";

/** An ambiguity that an option settles. The caller adds how to give that option. */
export class ReadChoiceError extends InputError {
  override readonly name = "ReadChoiceError";

  constructor(
    message: string,
    readonly option: keyof ReadOptions,
    readonly choices: { value: string; label: string }[],
  ) {
    super(message);
  }
}

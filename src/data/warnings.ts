/** A change to the recipe that answers a warning. The pane offers it as a button, and the command names its flag. */
export interface Cure {
  /** For the button: "Count blanks as no". */
  label: string;
  blank?: "no";
  foldCase?: true;
  weighting?: "robust";
  /** One more entry for the list of missing values: "logM=0". */
  missing?: string;
  /** A further cut, as it would be typed. */
  cut?: string;
  /** In place of the success, as it would be typed. */
  success?: string;
  /** In place of the k of a counts table. */
  k?: string;
  /** The named series that `cut` and `success` are for. Unset, they are for the whole recipe. */
  series?: string;
}

/** Warnings in the order in which they arose, each once. */
export class Warnings implements Iterable<string> {
  private readonly found = new Map<string, Cure | undefined>();

  add(text: string, cure?: Cure): void {
    this.found.set(text, cure);
  }

  addAll(others: Warnings | readonly string[]): void {
    for (const text of others) this.add(text, others instanceof Warnings ? others.found.get(text) : undefined);
  }

  /** By the text of their warnings. */
  get cures(): Map<string, Cure> {
    return new Map([...this.found].filter((entry): entry is [string, Cure] => entry[1] !== undefined));
  }

  [Symbol.iterator](): Iterator<string> {
    return this.found.keys();
  }
}

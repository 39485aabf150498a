// A row's verdict is NO, YES or the code of a gap: the reason why it has neither an answer nor a number.
export const NO = 0;
export const YES = 1;
export const FIRST_GAP = 2;

export type Verdicts = Uint16Array;

/** Each row's number, which counts only where `gaps` is absent or below FIRST_GAP. */
export interface Numbers {
  values: Float64Array;
  gaps?: Uint16Array;
}

export interface Gap {
  /** "placeholder" is a number such as -99, "word" a text such as nan, and "undefined" a result such as 0/0. */
  kind: "blank" | "placeholder" | "word" | "text" | "undefined";
  /** The column, or the expression that had no value. */
  subject: string;
}

/** As the accounting words it. */
export function describeGap({ kind, subject }: Gap): string {
  if (kind === "undefined") return `with no value for ${subject}`;
  return kind === "text" ? `not a number in ${subject}` : `missing ${subject}`;
}

/** Gives each gap its code. */
export class Gaps {
  private readonly gaps: Gap[] = [];

  codeOf(kind: Gap["kind"], subject: string): number {
    const known = this.gaps.findIndex((gap) => gap.kind === kind && gap.subject === subject);
    return FIRST_GAP + (known >= 0 ? known : this.gaps.push({ kind, subject }) - 1);
  }

  /** Undefined for YES and NO. */
  at(code: number): Gap | undefined {
    return code < FIRST_GAP ? undefined : this.gaps[code - FIRST_GAP];
  }

  /** One more than the highest code. */
  get limit(): number {
    return FIRST_GAP + this.gaps.length;
  }

  /** The gap of something made of two parts. It is a blank only if no part lacks its value for another reason. */
  either(first: number, second: number): number {
    if (first < FIRST_GAP) return second;
    return second >= FIRST_GAP && this.at(first)?.kind === "blank" && this.at(second)?.kind !== "blank"
      ? second
      : first;
  }
}

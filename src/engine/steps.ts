/** A long computation that pauses often, so that a page can stay responsive. Each pause gives its progress, or 0. */
export type Steps<Result> = Generator<number, Result, void>;

export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

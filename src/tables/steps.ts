/** A long computation that pauses often, giving its progress from 0 to 1, so that a page can stay responsive. */
export type Steps<Result> = Generator<number, Result, void>;

export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

import { nextTurn } from "../data";
import type { Steps } from "../engine";

/** Milliseconds of work before the thread is handed back: the pane shares it with the worksheet functions. */
const SLICE = 25;

export interface Progress {
  label: string;
  fraction: number;
}

/** A long job's way to report progress, keep the page alive and be cancelled. */
export class Task {
  private sliceStart = performance.now();

  constructor(
    private readonly signal?: AbortSignal,
    private readonly report?: (progress: Progress) => void,
  ) {}

  /** Rejects if the job has been cancelled. */
  async checkpoint(label: string, fraction: number): Promise<void> {
    if (performance.now() - this.sliceStart > SLICE) {
      this.report?.({ label, fraction });
      await nextTurn();
      this.sliceStart = performance.now();
    }
    this.signal?.throwIfAborted();
  }

  async run<Result>(label: string, steps: Steps<Result>): Promise<Result> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      await this.checkpoint(label, step.value);
    }
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === "AbortError";
}

export function messageOf(error: unknown): string {
  return isCancellation(error) ? "Cancelled." : error instanceof Error ? error.message : String(error);
}

import { useRef, useState } from "react";
import { isCancellation, type Progress, Task } from "../../workbook/task";

export interface Question {
  lines: string[];
  /** The first is the safe one. */
  choices: readonly { value: string; label: string }[];
  answer(value: string): void;
}

/** Something that the user set going: one at a time, with progress, a way to cancel and a closing word. */
export interface Action {
  /** `job` resolves to what to tell the user. */
  run(job: (task: Task) => Promise<string | void>): void;
  /** For a running job. Rejects, as a cancellation, if the user backs out. */
  ask(lines: string[], choices: Question["choices"]): Promise<string>;
  cancel(): void;
  /** Takes away the closing word, once it no longer applies. */
  dismiss(): void;
  isBusy: boolean;
  progress?: Progress;
  question?: Question;
  message?: string;
  error?: unknown;
}

export function useAction(): Action {
  const [state, setState] = useState<Pick<Action, "isBusy" | "progress" | "question" | "message" | "error">>({
    isBusy: false,
  });
  const running = useRef<AbortController>(undefined);

  async function run(job: (task: Task) => Promise<string | void>): Promise<void> {
    if (running.current) return;
    running.current = new AbortController();
    setState({ isBusy: true });
    try {
      const message = await job(new Task(running.current.signal, (progress) => setState({ isBusy: true, progress })));
      setState({ isBusy: false, message: message ?? undefined });
    } catch (error) {
      setState(
        isCancellation(error)
          ? { isBusy: false, message: "Cancelled. Nothing was changed." }
          : { isBusy: false, error },
      );
    } finally {
      running.current = undefined;
    }
  }

  function ask(lines: string[], choices: Question["choices"]): Promise<string> {
    const { signal } = running.current as AbortController;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener("abort", () => reject(signal.reason));
      const answer = (value: string): void => {
        setState({ isBusy: true });
        resolve(value);
      };
      setState({ isBusy: true, question: { lines, choices, answer } });
    });
  }

  const dismiss = (): void => setState((old) => (old.isBusy ? old : { isBusy: false }));
  return { ...state, run, ask, dismiss, cancel: () => running.current?.abort() };
}

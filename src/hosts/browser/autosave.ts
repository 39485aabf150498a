import { nextTurn } from "../../data";
import { isFull, store, storeAtOnce } from "./storage";
import { type Work, writeWork } from "./work-file";

const PAUSE_MILLISECONDS = 500;

export type SaveState = "saving" | "saved" | "full" | "failed";

/** Keeps the browser's copy of the work up to date. */
export class Autosave {
  /** Off while the stored copy is one that could not be opened, which must not be overwritten. */
  enabled = true;
  private revision = 0;
  private storedRevision = 0;
  private downloadedRevision = 0;
  private timer: number | undefined;

  constructor(
    private readonly currentWork: () => Work,
    private readonly onState: (state: SaveState) => void,
  ) {}

  noteChange(): void {
    this.cancel();
    if (!this.enabled) return;
    this.onState("saving");
    this.timer = window.setTimeout(() => void this.save(), PAUSE_MILLISECONDS);
  }

  /** Stops any save that is due or under way; the work counts as changed. */
  cancel(): void {
    this.revision++;
    clearTimeout(this.timer);
  }

  /** The work as a file, which then counts as a safe copy. */
  toFile(): Blob {
    this.downloadedRevision = this.revision;
    return new Blob([...writeWork(this.currentWork())]);
  }

  /** For a page that is closing. False if changes would be lost. */
  saveAtOnce(): boolean {
    if (this.storedRevision === this.revision) return true;
    return (this.enabled && storeAtOnce(writeWork(this.currentWork()))) || this.downloadedRevision === this.revision;
  }

  private async save(): Promise<void> {
    const { revision } = this;
    const time = Date.now();
    try {
      const pieces: Blob[] = [];
      for (const piece of writeWork(this.currentWork())) {
        pieces.push(new Blob([piece]));
        await nextTurn();
        // The pieces no longer fit together, and another save is due.
        if (revision !== this.revision) return;
      }
      await store({ time, contents: new Blob(pieces) });
      this.storedRevision = revision;
      if (revision === this.revision) this.onState("saved");
    } catch (error) {
      this.onState(isFull(error) ? "full" : "failed");
    }
  }
}

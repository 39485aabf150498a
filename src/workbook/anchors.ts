import type { Block } from "../data/address";
import type { Anchored, Place, Sheet, Workbook } from "./workbook";

/** Gathers the anchors of one table, under names that no other has. */
export class NewAnchors {
  readonly places: Record<string, Place> = {};
  private readonly stem = `_BinomCI_${crypto.getRandomValues(new Uint32Array(2)).join("")}`;
  private count = 0;

  mark(sheet: Sheet, block: Block): string {
    const name = `${this.stem}_${++this.count}`;
    this.places[name] = { sheet, block };
    return name;
  }
}

/** Where some anchors are now. */
export class Anchors {
  private constructor(private readonly found: Map<string | undefined, Anchored>) {}

  static async find(workbook: Workbook, names: string[]): Promise<Anchors> {
    const places = names.length > 0 ? await workbook.findAnchors(names) : [];
    return new Anchors(new Map(names.map((name, index) => [name, places[index]])));
  }

  /** Undefined where the cells are gone. */
  place(name: string | undefined): Place | undefined {
    const anchored = this.found.get(name);
    return typeof anchored === "object" ? anchored : undefined;
  }

  /** A table saved by the first release has no anchors, and a workbook can lose its names. */
  knowsAll(names: (string | undefined)[]): boolean {
    return names.every((name) => (this.found.get(name) ?? "absent") !== "absent");
  }

  equals(other: Anchors): boolean {
    return JSON.stringify([...this.found]) === JSON.stringify([...other.found]);
  }
}

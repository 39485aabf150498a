import type { ResultTable } from "../../tables";
import { describeCrossings, describeFits } from "./fits";
import { describeIntervals } from "./intervals";
import { data, joined, type Phrase, plainText, prose, say } from "./phrase";
import { describeSample, describeSubject } from "./sample";

/** More fits than this, or more crossings, would drown a caption. */
const MOST_LISTED = 12;

/** Where the numbers of the fits or the crossings stand, if not in the caption. */
export type Elsewhere = Partial<Record<"fits" | "crossings", Phrase>>;

/** The caption in the two parts that journals set above and below a table. */
export function captionParts(table: ResultTable, elsewhere: Elsewhere = {}): { title: Phrase; notes: Phrase } {
  const placeOf = (name: keyof Elsewhere): Phrase | undefined =>
    elsewhere[name] ?? (table[name].length > MOST_LISTED ? say`listed with the table` : undefined);
  const notes = joined([
    describeSample(table),
    ...describeIntervals(table).map(prose),
    describeFits(table, placeOf("fits")),
    describeCrossings(table, placeOf("crossings")),
  ]);
  return { title: describeSubject(table), notes };
}

/** Plain text that states the sample, weighting, method, prior, level and edge rule, and the fits. */
export function caption(table: ResultTable, elsewhere?: Elsewhere): string {
  const { title, notes } = captionParts(table, elsewhere);
  return plainText(joined([title, notes]));
}

/** The caption of the table's figure, whose own sentences quote the data and so are set as they are. */
export function figureCaptionOf(table: ResultTable, figureNotes: string[]): Phrase {
  const { title, notes } = captionParts(table);
  return joined([title, notes, ...figureNotes.map(data)]);
}

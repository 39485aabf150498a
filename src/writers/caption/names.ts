import type { LineKey, ResultTable } from "../../tables";
import { givenTitles } from "../../tables/figure/titles";
import { data, joined, type Phrase, title } from "./phrase";

/** What to call a table's axes, by the user's titles where there are any. The fraction has only such a name. */
export function axisNames({ recipe, axes, labelTitle }: ResultTable): {
  bins: Phrase;
  secondBins: Phrase;
  fraction?: Phrase;
} {
  const given = givenTitles(recipe.figure, axes.length > 1);
  return {
    bins: given.bins ? title(given.bins) : data(labelTitle),
    secondBins: given.secondBins ? title(given.secondBins) : data(axes[1]?.title ?? ""),
    fraction: given.fraction ? title(given.fraction) : undefined,
  };
}

/** "strong, cluster"; empty for the one line of a plain table. */
export function linePhrase({ series, group }: LineKey): Phrase {
  return joined([series === undefined ? [] : title(series), group === undefined ? [] : data(group)], ", ");
}

/** "1σ" or "95%". */
export function shortLevel({ level }: ResultTable): string {
  return level.label.replace(/ \(.*/, "");
}

import { describeAccounting, type ResultTable } from "../tables";
import { plainTitle } from "../tables/figure/titles";

/** What became of the rows: a sentence for each series, or one if they all fared alike. */
export function accountLines({ series }: ResultTable): string[] {
  const accounts = series.map(({ accounting }) => describeAccounting(accounting));
  if (series.length === 1) return accounts;
  if (new Set(accounts).size === 1) return [`In each series, ${accounts[0]}`];
  return series.map(({ name = "" }, index) => `${plainTitle(name)}: ${accounts[index]}`);
}

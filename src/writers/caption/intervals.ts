import { type Method, priorName } from "../../engine";
import type { ResultTable } from "../../tables";

function describeMethod(method: Method, { prior }: ResultTable): string {
  const used = (method.takesPrior ? prior : undefined) ?? method.defaultPrior;
  return `${method.description}${used ? `, with a ${priorName(used)} prior` : ""} (${citedName(method)})`;
}

/** "Cameron 2011", to go inside brackets. */
function citedName({ citation }: Method): string {
  return citation.short.replace(/[()]/g, "");
}

export function describeIntervals(table: ResultTable): string[] {
  const { methods, level } = table;
  const [first] = methods;
  if (methods.length === 1) {
    return [`Errors at the ${level.label} level are from ${describeMethod(first, table)}.`, first.edgeRule];
  }
  const byRule = [...new Set(methods.map(({ edgeRule }) => edgeRule))].flatMap((rule) => {
    const sharing = methods.filter(({ edgeRule }) => edgeRule === rule);
    const names = new Intl.ListFormat("en-GB").format(sharing.map(({ shortLabel }) => shortLabel));
    return [
      ...sharing.map((method) => `${method.shortLabel}: ${describeMethod(method, table)}.`),
      sharing.length > 1 ? `${names} share an edge rule. ${rule}` : rule,
    ];
  });
  return [`Errors are at the ${level.label} level.`, ...byRule];
}

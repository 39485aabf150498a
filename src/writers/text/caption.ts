import { describeCondition } from "../../data";
import { type Method, priorName } from "../../engine";
import type { ResultTable } from "../../tables";

/** How a format sets our own prose, and text that came from the user. */
export interface Typesetter {
  prose(text: string): string;
  userText(text: string): string;
}

const PLAIN: Typesetter = { prose: (text) => text, userText: (text) => text };

/** A template tag: the words are prose and the values between them are the user's. */
function sentenceTag({ prose, userText }: Typesetter): (words: TemplateStringsArray, ...values: string[]) => string {
  return (words, ...values) =>
    words.map((part, index) => prose(part) + (index < values.length ? userText(values[index]) : "")).join("");
}

function describeSubject({ recipe, labelTitle, groupTitle }: ResultTable, typesetter: Typesetter): string {
  const say = sentenceTag(typesetter);
  const groups = groupTitle === undefined ? "" : say`, for each ${groupTitle}`;
  if (recipe.kind === "counts") {
    const fraction = recipe.nIsFailures
      ? say`Fraction of ${recipe.k} among ${recipe.k} and ${recipe.n}`
      : say`Fraction k/n`;
    return `${fraction}${recipe.label || recipe.edges ? say` by ${labelTitle}` : ""}${groups}.`;
  }
  const bins = recipe.bins.kind === "category" ? say`by ${labelTitle}` : say`in bins of ${labelTitle}`;
  return `${say`Fraction of objects with ${describeCondition(recipe.success)}`} ${bins}${groups}.`;
}

const WEIGHTED_K = "k is n times the weighted fraction.";
const SAMPLE_SIZES = {
  kish: `n is the effective sample size (Σw)²/Σw² of Kish (1965), and ${WEIGHTED_K}`,
  robust:
    "n is an effective sample size, the smaller of (Σw)²/Σw² (Kish 1965) and p(1−p)/v. Here p is the weighted " +
    "fraction and v = Σw²(y−p)²/(Σw)² its variance, with y = 1 for a success and 0 otherwise; " +
    `where p is 0 or 1, Kish's size is used. The count ${WEIGHTED_K}`,
  count: `n is the number of objects, as in Erwin (2018), and ${WEIGHTED_K}`,
};

function describeSample({ recipe }: ResultTable, typesetter: Typesetter): string[] {
  if (recipe.kind === "counts") return [];
  const say = sentenceTag(typesetter);
  const sentences: string[] = [];
  if (recipe.where.length > 0) {
    sentences.push(say`The sample is limited to objects with ${recipe.where.map(describeCondition).join(" and ")}.`);
  }
  if (recipe.bins.kind !== "category") sentences.push("Bins include their lower edge, and the last also its upper.");
  if (recipe.weight) {
    const size = typesetter.prose(SAMPLE_SIZES[recipe.weighting ?? "kish"]);
    sentences.push(`${say`Objects are weighted by ${recipe.weight};`} ${size}`);
  }
  return sentences;
}

function describeMethod(method: Method, { prior }: ResultTable): string {
  const used = (method.takesPrior ? prior : undefined) ?? method.defaultPrior;
  return `${method.description}${used ? `, with a ${priorName(used)} prior` : ""} (${citedName(method)})`;
}

/** "Cameron 2011", to go inside brackets. */
function citedName({ citation }: Method): string {
  return citation.short.replace(/[()]/g, "");
}

function describeIntervals(table: ResultTable): string[] {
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

/** The caption in the two parts that journals set above and below a table. */
export function captionParts(table: ResultTable, typesetter = PLAIN): { title: string; notes: string } {
  const notes = [...describeSample(table, typesetter), ...describeIntervals(table).map(typesetter.prose)];
  return { title: describeSubject(table, typesetter), notes: notes.join(" ") };
}

/** Plain text that states the sample, weighting, method, prior, level and edge rule. */
export function caption(table: ResultTable): string {
  const { title, notes } = captionParts(table);
  return `${title} ${notes}`;
}

const WEIGHTING_BIBTEX = {
  kish: `@book{Kish1965,
  author = {Kish, Leslie},
  title = {Survey Sampling},
  publisher = {Wiley},
  address = {New York},
  year = {1965}
}`,
  count: `@article{Erwin2018,
  author = {Erwin, Peter},
  title = {The dependence of bar frequency on galaxy mass, colour, and gas content -- and angular resolution -- in the local universe},
  journal = {Monthly Notices of the Royal Astronomical Society},
  volume = {474},
  pages = {5372},
  year = {2018}
}`,
};

/** One entry for each work that the caption cites. */
export function bibtex({ methods, recipe }: ResultTable): string {
  const entries = methods.map(({ citation }) => citation.bibtex.trim());
  if (recipe.kind === "catalogue" && recipe.weight)
    entries.push(WEIGHTING_BIBTEX[recipe.weighting === "count" ? "count" : "kish"]);
  return [...new Set(entries)].join("\n\n");
}

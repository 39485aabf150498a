// What was counted: the subject of a caption, its sources, cuts, series, bins and weights.
import { columnNameOf, describeCuts, type Expression } from "../../data";
import { nodesOf } from "../../data/expression/tree";
import {
  type CataloguePlan,
  type CountsPlan,
  describeOtherTable,
  type ResultTable,
  type SeriesPlan,
  type Weighting,
} from "../../tables";
import { countsTrees, seriesTrees, treesOf } from "../../tables/recipe/plan";
import { axisNames } from "./names";
import { data, joined, listOf, math, type Phrase, prose, say, title } from "./phrase";

const KISH_SIZE = math("(Σw)²/Σw²", "(\\sum w)^2/\\sum w^2");
const ROBUST_SIZE = math("p(1−p)/v", "p(1-p)/v");
const VARIANCE = math("v = Σw²(y−p)²/(Σw)²", "v = \\sum w^2(y-p)^2/(\\sum w)^2");
const SAMPLE_SIZES: Record<Weighting, Phrase> = {
  kish: say`n is the effective sample size ${KISH_SIZE} of Kish (1965), and k is n times the weighted fraction.`,
  count: say`n is the number of objects, as in Erwin (2018), and k is n times the weighted fraction.`,
  robust: joined([
    say`n is an effective sample size, and k is n times the weighted fraction p.`,
    say`That size is the smaller of ${KISH_SIZE} (Kish 1965) and ${ROBUST_SIZE}, where ${VARIANCE}`,
    say`and ${math("y")} is 1 for a success and otherwise 0; it is the former where p is 0 or 1.`,
  ]),
};

type Field = "success" | "weight" | "group";

/** What every series has alike is said once. */
function shared({ series: [first, ...others] }: CataloguePlan, field: Field): Expression | undefined {
  return others.every((other) => other[field]?.text === first[field]?.text) ? first[field] : undefined;
}

function opening(noun: string, given?: Phrase): Phrase {
  return given ? say`${given}: ${prose(noun)}` : prose(noun[0].toUpperCase() + noun.slice(1));
}

function countsSubject(plan: CountsPlan, table: ResultTable): Phrase {
  const { bins, fraction } = axisNames(table);
  const [k, n] = [plan.k.text, plan.n.text];
  const isCalculated = [plan.k, plan.n].some(({ tree }) => columnNameOf(tree) === undefined);
  const what = plan.nIsFailures ? say`of ${k} among ${k} and ${n}` : isCalculated ? say`${k} out of ${n}` : say`k/n`;
  return joined([opening("fraction", fraction), what, plan.label || plan.edges ? say`by ${bins}` : []]);
}

function catalogueSubject(plan: CataloguePlan, table: ResultTable): Phrase {
  const { bins, secondBins, fraction } = axisNames(table);
  const success = shared(plan, "success");
  const noun = success ? "fraction" : "fractions";
  const axes = table.axes.map(({ edges }, at) => say`${prose(edges ? "in bins of" : "by")} ${[bins, secondBins][at]}`);
  return joined([
    opening(noun, fraction),
    success ? say`of objects with ${success.text}` : say`of objects`,
    listOf(axes),
  ]);
}

export function describeSubject(table: ResultTable): Phrase {
  const { plan } = table;
  const group = plan.kind === "counts" ? plan.group : shared(plan, "group");
  const subject = plan.kind === "counts" ? countsSubject(plan, table) : catalogueSubject(plan, table);
  return group ? say`${subject}, for each ${group.text}.` : say`${subject}.`;
}

function describeSources({ recipe: { stack = [], join = [] } }: ResultTable): Phrase[] {
  const stacked = listOf(stack.map((other) => data(describeOtherTable(other))));
  return [
    stack.length > 0 ? say`The rows of ${stacked} are added to the main table.` : [],
    ...join.map(
      (other) =>
        say`Columns of ${describeOtherTable(other)} are joined on ${other.on}, and are blank where no row matches.`,
    ),
  ];
}

function describeDefinitions({ plan }: ResultTable): Phrase {
  const trees = plan.kind === "counts" ? countsTrees(plan) : plan.series.flatMap((series) => seriesTrees(plan, series));
  const terms = treesOf(plan.fits.flatMap((fit) => fit.terms ?? []));
  const names = new Set(
    nodesOf([...trees, ...terms]).map((node) => node.type === "name" && node.definition && node.name),
  );
  const used = plan.definitions.filter(({ name }) => names.has(name));
  const meanings = used.map(({ name, expression }) => say`${name} is ${expression.text}`);
  return used.length > 0 ? say`Here ${joined(meanings, "; ")}.` : [];
}

function describeSeries({ name, success, cuts, weight, group }: SeriesPlan, plan: CataloguePlan): Phrase {
  const among = cuts.length > 0 ? say`among the objects with ${describeCuts(cuts)}` : [];
  const isMixed = (field: Field): boolean => plan.series.some((series) => series[field]) && !shared(plan, field);
  const clauses = [
    shared(plan, "success")
      ? cuts.length > 0
        ? among
        : say`among all objects of the sample`
      : say`the fraction with ${success.text}`,
    shared(plan, "success") ? [] : among,
    isMixed("weight") ? (weight ? say`weighted by ${weight.text}` : say`unweighted`) : [],
    isMixed("group") && group ? say`for each ${group.text}` : [],
  ];
  return name === undefined ? [] : say`Series ${title(name)}: ${joined(clauses, ", ")}.`;
}

function describeOverlap({ series }: ResultTable): Phrase {
  const sharing = series.filter(({ overlaps }) => overlaps.length > 0);
  if (sharing.length === 0) return [];
  if (series.every(({ overlaps }) => overlaps.length === series.length - 1)) {
    return say`The series share objects, so their errors are not independent.`;
  }
  const names = listOf(sharing.map(({ name = "" }) => title(name)));
  return say`Each of ${names} shares objects with another series, so their errors are not independent.`;
}

function describeEdges({ closed }: CataloguePlan, { axes }: ResultTable): Phrase {
  const outer = axes.flatMap(({ edges }) => edges?.at(closed === "left" ? -1 : 0) ?? []);
  if (outer.length === 0) return [];
  const [held, rest] = closed === "left" ? ["lower", "the last also its upper"] : ["upper", "the first also its lower"];
  return prose(`Bins include their ${held} edge${outer.some(Number.isFinite) ? `, and ${rest}` : ""}.`);
}

function describeWeights(plan: CataloguePlan): Phrase {
  const [weight, size] = [shared(plan, "weight"), SAMPLE_SIZES[plan.weighting ?? "kish"]];
  if (weight) return say`Objects are weighted by ${weight.text}; ${size}`;
  return plan.series.some((series) => series.weight) ? say`In a weighted series, ${size}` : [];
}

export function describeSample(table: ResultTable): Phrase {
  const { plan } = table;
  if (plan.kind === "counts") return joined([...describeSources(table), describeDefinitions(table)]);
  return joined([
    ...describeSources(table),
    plan.cuts.length > 0 ? say`The sample is limited to objects with ${describeCuts(plan.cuts)}.` : [],
    ...plan.series.map((series) => describeSeries(series, plan)),
    describeDefinitions(table),
    plan.blank === "no" ? say`An object whose outcome is blank counts as a failure.` : [],
    describeOverlap(table),
    describeEdges(plan, table),
    describeWeights(plan),
  ]);
}

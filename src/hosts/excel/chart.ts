import type { Block } from "../../data/address";
import type { ChartPlan } from "../../writers/sheet/plan";
import { rangeOf, run, sheetOf, unprotectedSheet } from "./run";

const CHART_NAME = "BinomCI chart";
const SIZE_IN_POINTS = { width: 480, height: 300 };
const BARS_SUFFIX = " (error bars)";
/** Excel takes 255 characters, and a name may gain the suffix. */
const LONGEST_LABEL = 240;

/** One of Excel's series: either the points of one of ours, or its bars. */
interface Trace {
  name: string;
  color: string;
  x: Block;
  y: Block;
  isBars: boolean;
}

/** A leading "=" would make a name or a title into a reference. */
function label(text: string): string {
  const shown = text.startsWith("=") ? ` ${text}` : text;
  return shown.length > LONGEST_LABEL ? `${shown.slice(0, LONGEST_LABEL - 1)}…` : shown;
}

function tracesOf({ series }: ChartPlan): Trace[] {
  return [
    ...series.map(({ name, color, x, y }) => ({ name: label(name), color, x, y, isBars: false })),
    ...series.flatMap(({ name, color, bars }) =>
      bars ? [{ name: label(name) + BARS_SUFFIX, color, ...bars, isBars: true }] : [],
    ),
  ];
}

/** The positions of the series that we drew. The user may have added others, which stay. */
function ownPositions(names: string[], traces: Trace[]): number[] {
  const isOwn = (name: string): boolean =>
    name.endsWith(BARS_SUFFIX) || names.includes(name + BARS_SUFFIX) || traces.some((trace) => trace.name === name);
  return names.flatMap((name, position) => (isOwn(name) ? [position] : []));
}

function pointAtCells(series: Excel.ChartSeries, sheet: Excel.Worksheet, { x, y }: Trace): void {
  series.setValues(rangeOf(sheet, y));
  series.setXAxisValues(rangeOf(sheet, x));
}

function styleSeries(series: Excel.ChartSeries, { color, isBars }: Trace): void {
  if (isBars) {
    series.chartType = "XYScatterLinesNoMarkers";
    series.format.line.color = color;
    series.format.line.weight = 1;
  } else {
    series.chartType = "XYScatter";
    series.markerStyle = "Circle";
    series.markerSize = 6;
    series.markerBackgroundColor = color;
    series.markerForegroundColor = color;
  }
}

async function replaceSeries(
  sheet: Excel.Worksheet,
  chart: Excel.Chart,
  traces: Trace[],
  old: number[],
): Promise<void> {
  const first = chart.series.items.length - old.length;
  for (const position of [...old].reverse()) chart.series.getItemAt(position).delete();
  for (const trace of traces) pointAtCells(chart.series.add(trace.name), sheet, trace);
  // A series takes no style, and has no legend entry, until it has values.
  await chart.context.sync();
  traces.forEach((trace, index) => styleSeries(chart.series.getItemAt(first + index), trace));
  const needsLegend = first + traces.filter(({ isBars }) => !isBars).length > 1;
  chart.legend.visible = needsLegend;
  if (!needsLegend) return;
  chart.legend.position = "Right";
  await chart.context.sync();
  // From the end, in case hiding an entry renumbers those after it.
  for (let index = traces.length - 1; traces[index].isBars; index--) {
    chart.legend.legendEntries.getItemAt(first + index).visible = false;
  }
}

function setAxes({ axes }: Excel.Chart, plan: ChartPlan, isNew: boolean): void {
  for (const [axis, title, isLog] of [
    [axes.categoryAxis, plan.xTitle, plan.logX],
    [axes.valueAxis, plan.yTitle, plan.logY],
  ] as const) {
    axis.title.text = label(title);
    if (isLog || !isNew) axis.scaleType = isLog ? "Logarithmic" : "Linear";
    if (!isNew) continue;
    axis.majorGridlines.visible = false;
    // Otherwise the axes cross at 0, or at 1 on a log scale, in the middle of the points.
    axis.position = "Minimum";
  }
}

async function drawPlan(sheet: Excel.Worksheet, chart: Excel.Chart, plan: ChartPlan, isNew: boolean): Promise<void> {
  chart.series.load("items/name");
  await chart.context.sync();
  const names = chart.series.items.map(({ name }) => name);
  const traces = tracesOf(plan);
  // A new chart comes with a series of Excel's guessing.
  const own = isNew ? [...names.keys()] : ownPositions(names, traces);
  const isSame = own.length === traces.length && own.every((at, index) => names[at] === traces[index].name);
  // Series that only move keep whatever look the user has given them.
  if (isSame && !isNew) own.forEach((at, index) => pointAtCells(chart.series.getItemAt(at), sheet, traces[index]));
  else await replaceSeries(sheet, chart, traces, own);
  chart.displayBlanksAs = "NotPlotted";
  // A filter on the table must not take out the ends of bars, or the gaps between them, that share its rows.
  chart.plotVisibleOnly = false;
  setAxes(chart, plan, isNew);
  await chart.context.sync();
}

function removeChart(sheetId: string): Promise<void> {
  return run(async (context) => sheetOf(context, sheetId).charts.getItem(CHART_NAME).delete());
}

export function setChart(sheetId: string, plan: ChartPlan): Promise<void> {
  return run(async (context) => {
    const sheet = await unprotectedSheet(context, sheetId);
    const existing = sheet.charts.getItemOrNullObject(CHART_NAME);
    await context.sync();
    if (!existing.isNullObject) return drawPlan(sheet, existing, plan, false);

    const chart = sheet.charts.add("XYScatter", rangeOf(sheet, plan.series[0].y), "Columns");
    chart.name = CHART_NAME;
    chart.title.visible = false;
    chart.setPosition(sheet.getCell(plan.anchor.row, plan.anchor.column));
    chart.set(SIZE_IN_POINTS);
    await drawPlan(sheet, chart, plan, true).catch(async (error: unknown) => {
      // Half a chart could pass for a whole one.
      await removeChart(sheetId).catch(() => undefined);
      throw error;
    });
  });
}

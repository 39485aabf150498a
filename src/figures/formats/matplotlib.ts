import type { DrawnFigure } from "../draw/draw-figure";
import { type Axis, type CountRow, type Figure, type Panel, type Title } from "../figure";
import { colorOf } from "../palette";
import { layerCode } from "./matplotlib-layers";
import { call, Code, comment, mathText, python } from "./python-text";

const PREAMBLE = `# Run it with Python, and it writes a PDF of its own name. Change whatever you like.
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from numpy import inf, nan

plt.rcParams.update({
    "font.size": 9, "axes.labelsize": 10, "axes.titlesize": 9, "legend.fontsize": 8,
    "font.sans-serif": ["Helvetica", "Arial", "Liberation Sans", "DejaVu Sans"],
    "mathtext.fontset": "stixsans", "pdf.fonttype": 42,  # TrueType: journals refuse Type 3
    "xtick.direction": "in", "xtick.top": True, "xtick.minor.visible": True,
    "ytick.direction": "in", "ytick.right": True, "ytick.minor.visible": True,
    "axes.linewidth": 0.65, "lines.linewidth": 0.9, "lines.markeredgewidth": 0.8,
    "errorbar.capsize": 1.6, "axes.axisbelow": False,
    "legend.frameon": False, "legend.handletextpad": 0.4, "legend.labelspacing": 0.3,
})`;

const POINTS_PER_INCH = 72;
/** In characters. */
const NAME_LENGTHS = { beside: 20, allBelow: 40 };

/** matplotlib does not wrap the names along an axis. Mathematics stays whole. */
function wrapped(name: Title, lineLength: number): string {
  const lines = new RegExp(`(.{1,${lineLength}}|\\S+)(?: +|$)`, "g");
  return name.some(({ math }) => math) ? mathText(name) : mathText(name).replace(lines, "$1\n").trimEnd();
}

function axisCode(along: "x" | "y", { title, domain, isLog, ticks }: Axis, hasTitle: boolean): string[] {
  const lineLength = along === "y" ? NAME_LENGTHS.beside : Math.ceil(NAME_LENGTHS.allBelow / (ticks?.length || 1));
  const named = ticks && [ticks.map(({ value }) => value), ticks.map(({ label }) => wrapped(label, lineLength))];
  return [
    ...(isLog ? [call(`ax.set_${along}scale`, ["log"])] : []),
    ...(named ? [call(`ax.set_${along}ticks`, named), call(`ax.set_${along}ticks`, [[]], { minor: true })] : []),
    call(`ax.set_${along}lim`, [[...domain]]),
    ...(hasTitle && title.length > 0 ? [call(`ax.set_${along}label`, [mathText(title)])] : []),
  ];
}

function countsCode(rows: CountRow[], isSideways: boolean): string[] {
  return rows.flatMap(({ ink, counts }, row) => {
    const place = isSideways
      ? { xycoords: new Code('("axes fraction", "data")'), xytext: [4 + 22 * row, 0], va: "center" }
      : { xycoords: new Code('("data", "axes fraction")'), xytext: [0, 3 + 9 * (rows.length - 1 - row)], ha: "center" };
    const keywords = { ...place, textcoords: "offset points", fontsize: 8, color: colorOf(ink) };
    const annotation = call("    ax.annotate", [new Code("n"), new Code(isSideways ? "(1, x)" : "(x, 1)")], keywords);
    return [`${call("for x, n in zip", [counts.map(({ x }) => x), counts.map(({ text }) => text)])}:`, annotation];
  });
}

function legendCode(
  { legendTitle = [] }: Figure,
  { place, columns }: NonNullable<DrawnFigure["legend"]>,
  raised: number,
): string {
  const where = place === "above" ? { loc: "lower right", bbox_to_anchor: [1, 1 + 0.06 * raised] } : { loc: place };
  const title = legendTitle.length > 0 ? mathText(legendTitle) : undefined;
  return call("ax.legend", [new Code("*zip(*legend)")], { ...where, ncol: columns > 1 ? columns : undefined, title });
}

function panelCode(figure: Figure, panel: Panel, index: number, { legend, columns }: DrawnFigure): string[][] {
  const { x, panels, isSideways = false, countRows = [] } = figure;
  const downwards: Axis = { ...x, domain: [x.domain[1], x.domain[0]] };
  const frame = [
    ...axisCode("x", isSideways ? panel.y : x, index + columns >= panels.length),
    ...axisCode("y", isSideways ? downwards : panel.y, index % columns === 0),
    ...(panel.heading?.length ? [call("ax.set_title", [mathText(panel.heading)])] : []),
    ...(x.ticks || x.isLog || isSideways ? [] : [call("ax.locator_params", ["x"], { steps: [1, 2, 5, 10] })]),
    ...(index === 0 ? countsCode(countRows, isSideways) : []),
    ...(index === 0 && legend ? [legendCode(figure, legend, isSideways ? 0 : countRows.length)] : []),
  ];
  const layers = panel.layers.map((layer) => layerCode(layer, figure, panel.y.domain));
  return [panels.length > 1 ? [`ax = axes.flat[${index}]`] : [], ...layers, frame];
}

function colorBarCode({ colorScale, panels, isTiled }: Figure): string[] {
  if (!colorScale) return [];
  const { title, ticks } = colorScale.axis;
  const beside = panels.length === 1 ? "ax" : isTiled ? "axes" : "axes[0]";
  return [
    call("bar = figure.colorbar", [new Code("colors")], { ax: new Code(beside), label: mathText(title) }),
    ...(ticks
      ? [
          call("bar.set_ticks", [ticks.map(({ value }) => value)], {
            labels: ticks.map(({ label }) => mathText(label)),
          }),
        ]
      : []),
  ];
}

/** A script that holds the figure's numbers and redraws it, at the size and with the legend's place of `drawn`. */
export function toMatplotlib(figure: Figure, drawn: DrawnFigure): string {
  const { panels, isTiled, description, key, notes } = figure;
  const rows = Math.ceil(panels.length / drawn.columns);
  const figsize = [drawn.width, drawn.height].map((length) => Number((length / POINTS_PER_INCH).toFixed(3)));
  const ratios = new Code(`{"height_ratios": ${python(panels.map(({ height }) => height))}}`);
  const sharing = isTiled ? { sharex: true, sharey: true } : { sharex: true, gridspec_kw: ratios };
  const opening = [
    panels.length === 1
      ? call("figure, ax = plt.subplots", [], { figsize, constrained_layout: true })
      : call("figure, axes = plt.subplots", [rows, drawn.columns], { figsize, ...sharing, constrained_layout: true }),
    ...(rows * drawn.columns > panels.length ? [`for ax in axes.flat[${panels.length}:]:`, '    ax.axis("off")'] : []),
    ...(drawn.legend ? ["legend = []"] : []),
  ];
  const blocks = [
    // Python would take a first line that names a coding for the file's own.
    ["# A figure from BinomCI.", "#", ...[`${description}.`, ...key, ...notes].map(comment), PREAMBLE],
    opening,
    ...panels.flatMap((panel, index) => panelCode(figure, panel, index, drawn)),
    colorBarCode(figure),
    ['figure.savefig(Path(__file__).with_suffix(".pdf"))'],
  ];
  return `${blocks.flatMap((lines) => (lines.length > 0 ? [lines.join("\n")] : [])).join("\n\n")}\n`;
}

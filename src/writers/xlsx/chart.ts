// DrawingML fixes the order of every element's children, and Excel discards a chart that strays from it.
import { type Block, blockAddress, sheetPrefix } from "../../data/address";
import type { ChartPlan, ChartSeries, SheetCell } from "../sheet/plan";
import { type AxisLimits, horizontalLimits, knownNumbers, verticalLimits } from "./chart-limits";
import { element, escapeText, RELATIONSHIPS, SCHEMAS, setting } from "./xml";

const DRAWING = `${SCHEMAS}/drawingml/2006/main`;
const CHART = `${SCHEMAS}/drawingml/2006/chart`;
const MARKERS = ["circle", "square", "triangle", "diamond"];
const EMU_PER_POINT = 12_700;
const SIZE = { cx: 450 * EMU_PER_POINT, cy: 285 * EMU_PER_POINT };
const AXIS_IDS = { x: 1, y: 2 };
const AXIS_COLOR = "#404040";

/** The sheet that a chart reads. */
interface Source {
  name: string;
  cells: SheetCell[][];
}

const group = (name: string, ...children: (string | string[])[]): string => element(name, {}, ...children);
const solid = (color: string): string => group("a:solidFill", setting("a:srgbClr", color.slice(1).toUpperCase()));
const line = (color: string, points = 1): string => element("a:ln", { w: points * EMU_PER_POINT }, solid(color));

/** The cells, with a copy of their values for viewers that do not calculate. */
function reference(name: string, block: Block, source: Source): string {
  const address = sheetPrefix(source.name) + blockAddress(block).replace(/[A-Z]+|\d+/g, "$$$&");
  const points = knownNumbers(block, source.cells).map((value, idx) =>
    Number.isFinite(value) ? element("c:pt", { idx }, group("c:v", String(value))) : "",
  );
  const cache = group("c:numCache", group("c:formatCode", "General"), setting("c:ptCount", block.rowCount), points);
  return group(name, group("c:numRef", group("c:f", escapeText(address)), cache));
}

function seriesXml({ name, color, x, y, minus, plus }: ChartSeries, index: number, source: Source): string {
  const marker = [setting("c:symbol", MARKERS[index % MARKERS.length]), setting("c:size", 6)];
  return group("c:ser", [
    setting("c:idx", index),
    setting("c:order", index),
    group("c:tx", group("c:v", escapeText(name))),
    // LibreOffice colours markers by the series' own fill.
    group("c:spPr", solid(color), group("a:ln", "<a:noFill/>")),
    group("c:marker", marker, group("c:spPr", solid(color), line(color))),
    group("c:errBars", [
      setting("c:errDir", "y"),
      setting("c:errBarType", "both"),
      setting("c:errValType", "cust"),
      setting("c:noEndCap", 0),
      reference("c:plus", plus, source),
      reference("c:minus", minus, source),
      group("c:spPr", line(color)),
    ]),
    reference("c:xVal", x, source),
    reference("c:yVal", y, source),
    setting("c:smooth", 0),
  ]);
}

function axisXml(along: "x" | "y", title: string, isLog: boolean, { min, max }: AxisLimits): string {
  const run = group("a:r", element("a:rPr", { sz: 1100, b: 0 }), group("a:t", escapeText(title)));
  const body = element("a:bodyPr", along === "y" ? { rot: -90 * 60_000, vert: "horz" } : {});
  return group("c:valAx", [
    setting("c:axId", AXIS_IDS[along]),
    group("c:scaling", [
      isLog ? setting("c:logBase", 10) : "",
      setting("c:orientation", "minMax"),
      max === undefined ? "" : setting("c:max", max),
      min === undefined ? "" : setting("c:min", min),
    ]),
    setting("c:delete", 0),
    setting("c:axPos", along === "x" ? "b" : "l"),
    group("c:title", group("c:tx", group("c:rich", body, group("a:p", run))), setting("c:overlay", 0)),
    element("c:numFmt", { formatCode: "General", sourceLinked: 0 }),
    setting("c:majorTickMark", "in"),
    setting("c:minorTickMark", isLog ? "in" : "none"),
    setting("c:tickLblPos", "low"),
    group("c:spPr", line(AXIS_COLOR, 0.75)),
    setting("c:crossAx", AXIS_IDS[along === "x" ? "y" : "x"]),
    setting("c:crosses", "min"),
    setting("c:crossBetween", "midCat"),
  ]);
}

/** A scatter chart with custom error bars, all of which follow their cells. */
export function chartXml(chart: ChartPlan, source: Source): string {
  const scatter = group(
    "c:scatterChart",
    setting("c:scatterStyle", "lineMarker"),
    setting("c:varyColors", 0),
    chart.series.map((series, index) => seriesXml(series, index, source)),
    Object.values(AXIS_IDS).map((id) => setting("c:axId", id)),
  );
  const plotArea = group("c:plotArea", [
    "<c:layout/>",
    scatter,
    axisXml("x", chart.xTitle, chart.logX, horizontalLimits(chart, source.cells)),
    axisXml("y", chart.yTitle, chart.logY, verticalLimits(chart, source.cells)),
    group("c:spPr", "<a:noFill/>", line(AXIS_COLOR, 0.75)),
  ]);
  const legend = chart.series.length > 1 ? group("c:legend", setting("c:legendPos", "t"), setting("c:overlay", 0)) : "";
  return element("c:chartSpace", { "xmlns:c": CHART, "xmlns:a": DRAWING }, [
    setting("c:roundedCorners", 0),
    group("c:chart", [
      setting("c:autoTitleDeleted", 1),
      plotArea,
      legend,
      setting("c:plotVisOnly", 0),
      setting("c:dispBlanksAs", "gap"),
    ]),
    group("c:spPr", solid("#ffffff"), line("#d9d9d9", 0.75)),
  ]);
}

/** Places the chart on its sheet. */
export function drawingXml({ anchor, xTitle, yTitle }: ChartPlan): string {
  const corner = Object.entries({ col: anchor.column, colOff: 0, row: anchor.row, rowOff: 0 });
  const identity = element("xdr:cNvPr", { id: 2, name: "BinomCI chart", descr: `${yTitle} against ${xTitle}` });
  const link = element("c:chart", { "xmlns:c": CHART, "xmlns:r": RELATIONSHIPS, "r:id": "rId1" });
  const frame = element("xdr:graphicFrame", { macro: "" }, [
    group("xdr:nvGraphicFramePr", identity, "<xdr:cNvGraphicFramePr/>"),
    group("xdr:xfrm", element("a:off", { x: 0, y: 0 }), element("a:ext", { cx: 0, cy: 0 })),
    group("a:graphic", element("a:graphicData", { uri: CHART }, link)),
  ]);
  const from = group(
    "xdr:from",
    corner.map(([name, value]) => group(`xdr:${name}`, String(value))),
  );
  return element(
    "xdr:wsDr",
    { "xmlns:xdr": `${SCHEMAS}/drawingml/2006/spreadsheetDrawing`, "xmlns:a": DRAWING },
    group("xdr:oneCellAnchor", from, element("xdr:ext", SIZE), frame, "<xdr:clientData/>"),
  );
}

import { block, refusal } from "../workbook/suite";
import { refusedSettings } from "./host/drawing-objects";
import { useExcelWorkbook } from "./shared-workbook";

const excel = useExcelWorkbook();
const call = (method, ...args) => excel.callWorkbook(method, ...args);

afterEach(() => refusedSettings.clear());

let count = 0;
let name;
let id;
beforeEach(async () => ({ id, name } = await call("addSheet", `Drawing ${++count}`)));

function plan(names, { points = 4, ...rest } = {}) {
  const series = names.map((name, index) => {
    const [x, y, minus, plus] = [8, 3, 6, 7].map((column) => block(5 + index * points, column, points, 1));
    const [barX, barY] = [9, 10].map((column) => block(5 + 3 * index * points, column, 3 * points, 1));
    return { name, color: `#00000${index}`, x, y, minus, plus, bars: { x: barX, y: barY } };
  });
  return { xTitle: "z", yTitle: "fraction", logX: false, logY: false, anchor: { row: 20, column: 0 }, series, ...rest };
}

const seriesNames = () => excel.charts(name).map(({ series }) => series.map((each) => each.name));

test("each series is drawn as points, and its bars as a broken line of the same colour that the legend omits", async () => {
  const wanted = plan(["field", "cluster"], { logY: true });
  await call("setChart", id, wanted);
  const points = wanted.series.map(({ name, color, x, y }) => ({
    ...{ name, x, y, chartType: "XYScatter" },
    ...{ markerBackgroundColor: color, legendEntry: { visible: true } },
  }));
  const bars = wanted.series.map(({ color, bars }) => ({
    ...{ ...bars, chartType: "XYScatterLinesNoMarkers" },
    ...{ line: { color }, legendEntry: { visible: false } },
  }));
  expect(excel.charts(name)).toMatchObject([
    {
      anchor: wanted.anchor,
      displayBlanksAs: "NotPlotted",
      plotVisibleOnly: false,
      title: { visible: false },
      legend: { visible: true },
      xAxis: { title: { text: "z" }, scaleType: "Linear" },
      yAxis: { title: { text: "fraction" }, scaleType: "Logarithmic" },
      series: [...points, ...bars],
    },
  ]);
});

test("a single series has no legend, and a label that looks like a formula stays a label", async () => {
  const single = plan(["=1+1"], { xTitle: "=A1" });
  single.series[0].isUnlisted = true;
  await call("setChart", id, single);
  const [chart] = excel.charts(name);
  expect([chart.legend.visible, chart.series[0].name.trim(), chart.xAxis.title.text.trim()]).toEqual([
    false,
    "=1+1",
    "=A1",
  ]);
});

test("a table that grows keeps its chart, with the place and colours that the user gave it", async () => {
  await call("setChart", id, plan(["field", "cluster"], { logX: true }));
  const [chart] = excel.charts(name);
  chart.anchor = { row: 1, column: 12 };
  chart.series[1].markerBackgroundColor = "#ff0000";
  const grown = plan(["field", "cluster"], { points: 6 });
  await call("setChart", id, grown);
  expect(excel.charts(name)).toMatchObject([{ anchor: { row: 1, column: 12 }, xAxis: { scaleType: "Linear" } }]);
  expect(chart.series[1]).toMatchObject({ markerBackgroundColor: "#ff0000", y: grown.series[1].y });
  expect(chart.series[3]).toMatchObject(grown.series[1].bars);
});

test("when the groups change our series are replaced, and one that the user added stays", async () => {
  await call("setChart", id, plan(["field", "cluster"]));
  excel.charts(name)[0].series.push({ name: "literature", legendEntry: { visible: true } });
  await call("setChart", id, plan(["void"]));
  expect(seriesNames()).toEqual([["literature", "void", "void (error bars)"]]);
  expect(excel.charts(name)[0].series.map(({ legendEntry }) => legendEntry.visible)).toEqual([true, true, false]);
});

const limits = (min, max, rest) => ({ min, max, isReversed: false, ...rest });

test("the axes get the plan's limits, also when a refresh moves them past the old ones or makes them logarithmic", async () => {
  const first = { xLimits: limits(8.5, 11, { step: 0.5 }), yLimits: limits(0, 0.8), size: { width: 400, height: 300 } };
  expect(await call("setChart", id, plan(["field"], first))).toEqual([]);
  const [chart] = excel.charts(name);
  expect(chart).toMatchObject({ width: 300, height: 225, xAxis: { minimum: 8.5, maximum: 11, majorUnit: 0.5 } });
  const second = { xLimits: limits(12, 20, { isReversed: true }), yLimits: limits(0.01, 1), logY: true };
  expect(await call("setChart", id, plan(["field"], second))).toEqual([]);
  expect(chart.xAxis).toMatchObject({ minimum: 12, maximum: 20, majorUnit: "", reversePlotOrder: true });
  expect(chart.yAxis).toMatchObject({ minimum: 0.01, maximum: 1, scaleType: "Logarithmic" });
});

test("a curve is a line, and leaves with the next plan that lacks it", async () => {
  const fitted = plan(["field"]);
  const { x, y } = fitted.series[0];
  fitted.series.push({ name: "fit", color: "#123456", x, y, line: { dash: "dashed", width: 1.5 } });
  await call("setChart", id, fitted);
  expect(excel.charts(name)[0].series[1]).toMatchObject({
    chartType: "XYScatterLinesNoMarkers",
    line: { lineStyle: "Dash" },
  });
  await call("setChart", id, plan(["field"]));
  expect(seriesNames()).toEqual([["field", "field (error bars)"]]);
});

test.each([
  ["MarkerSize", /markers' size/],
  ["DisplayBlanksAs", /gaps between/],
  ["Minimum", /x axis's minimum; the y axis's minimum/],
])("a refused %s is named, and costs no other setting", async (setting, message) => {
  refusedSettings.add(setting);
  const wanted = plan(["field", "cluster"], { logY: true, xLimits: limits(8, 11), yLimits: limits(0.1, 1) });
  expect(await call("setChart", id, wanted)).toEqual([expect.stringMatching(message)]);
  const bars = { line: { lineStyle: "Continuous" }, legendEntry: { visible: false } };
  expect(excel.charts(name)).toMatchObject([
    {
      ...{
        anchor: wanted.anchor,
        plotVisibleOnly: false,
        xAxis: { maximum: 11 },
        yAxis: { scaleType: "Logarithmic", maximum: 1 },
      },
      series: [{ markerForegroundColor: "#000000" }, { markerForegroundColor: "#000001" }, bars, bars],
    },
  ]);
});

test.each([3, 4])("a new chart whose points fail at sync %i is removed rather than left half drawn", async (nth) => {
  excel.failSync(nth);
  expect(await refusal(call("setChart", id, plan(["field", "cluster"])))).toMatch(/could not finish/);
  expect(excel.charts(name)).toEqual([]);
});

describe("a picture", () => {
  const png = (width, height) =>
    excel.page.evaluate((size) => Object.assign(document.createElement("canvas"), size).toDataURL().split(",")[1], {
      width,
      height,
    });

  test("lies at its anchor, shrunk in proportion if it is wide", async () => {
    const image = await png(2000, 1000);
    await call("addPicture", id, image, { row: 10, column: 2 });
    await call("addPicture", id, await png(100, 200), { row: 0, column: 0 });
    expect(excel.pictures(name)).toMatchObject([
      { png: Buffer.from(image, "base64"), left: 96, top: 150, width: 480, height: 240 },
      { left: 0, top: 0, width: 75, height: 150 },
    ]);
  });

  test("too large for one request is refused", async () => {
    expect(await refusal(call("addPicture", id, "A".repeat(5e6), { row: 0, column: 0 }))).toMatch(/Save it as PNG/);
  });

  test("or a chart is refused by a protected sheet", async () => {
    excel.protect(name);
    expect(await refusal(call("addPicture", id, await png(10, 10), { row: 0, column: 0 }))).toMatch(/is protected/);
    expect(await refusal(call("setChart", id, plan(["field"])))).toMatch(/is protected/);
  });
});

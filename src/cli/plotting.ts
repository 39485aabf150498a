import type { Command } from "commander";
import { InputError } from "../engine";
import type { ResultTable } from "../tables";

export interface PlotOptions {
  plot?: string;
  logX?: boolean;
  logY?: boolean;
}

export function addPlotOptions(command: Command): Command {
  return command
    .optionsGroup("Figure:")
    .option("--plot <FILE>", "also write the plot, as SVG")
    .option("--log-x", "a logarithmic x axis")
    .option("--log-y", "a logarithmic y axis");
}

export function checkPlotOptions({ plot }: PlotOptions): void {
  if (plot && /\.(png|pdf|jpe?g|eps)$/i.test(plot)) throw new InputError("--plot writes SVG. Name the file .svg.");
}

export async function renderPlot(table: ResultTable, { logX, logY }: PlotOptions): Promise<string> {
  const [{ drawFractions }, { PRINT_WIDTH }, { parseHTML }] = await Promise.all([
    import("../figures/fraction-plot"),
    import("../figures/figure"),
    import("linkedom"),
  ]);
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  return drawFractions(table, { logX, logY, width: PRINT_WIDTH, theme: "light", document });
}

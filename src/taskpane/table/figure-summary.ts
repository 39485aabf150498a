import { counted } from "../../data";
import type { FigureSettings } from "../../tables/figure/settings";

/** What has been set, in one line. */
export function figureSummary(figure: FigureSettings): string {
  const { xTitle, yTitle, zTitle, xRange, yRange, zRange, overlays = [] } = figure;
  const parts = [
    overlays.length > 0 && counted(overlays.length, "overlay"),
    (xTitle || yTitle || zTitle) && "own titles",
    (xRange || yRange || zRange) && "own ranges",
    figure.logX && "log x",
    figure.logY && "log y",
    figure.looks?.includes("band") && "band",
    figure.position === "centre" && "at bin centres",
    figure.showN && "n shown",
    figure.limitArrows && "limit arrows",
    figure.minN !== undefined && `n from ${figure.minN}`,
    figure.width === "two-column" && "two columns wide",
  ];
  return parts.filter(Boolean).join(", ") || "automatic titles and ranges";
}

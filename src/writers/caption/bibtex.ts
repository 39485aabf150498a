import type { ResultTable } from "../../tables";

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
export function bibtex({ methods, plan }: ResultTable): string {
  const entries = methods.map(({ citation }) => citation.bibtex.trim());
  if (plan.kind === "catalogue" && plan.series.some(({ weight }) => weight)) {
    entries.push(WEIGHTING_BIBTEX[plan.weighting === "count" ? "count" : "kish"]);
  }
  return [...new Set(entries)].join("\n\n");
}

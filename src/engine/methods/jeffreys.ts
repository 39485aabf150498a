import { BROWN_2001 } from "../citations";
import { JEFFREYS_PRIOR } from "../prior";
import { defineMethod } from "./method";
import { pinnedPosterior } from "./posterior";

export const jeffreys = defineMethod({
  id: "jeffreys",
  label: "Jeffreys",
  shortLabel: "Jeffreys",
  aliases: ["jeffrey"],
  summary: "Beta quantiles with the Jeffreys prior: good for fractions near 0 or 1.",
  everyday: true,
  citation: BROWN_2001,
  ...pinnedPosterior(JEFFREYS_PRIOR),
});

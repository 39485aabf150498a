import { CAMERON_2011 } from "../citations";
import { UNIFORM_PRIOR } from "../prior";
import { defineMethod } from "./method";
import { pinnedPosterior } from "./posterior";

export const flat = defineMethod({
  id: "flat",
  label: "Flat prior (as astropy)",
  shortLabel: "Flat",
  summary: "The paper's interval, but reaching 0 at k = 0 and 1 at k = n.",
  everyday: true,
  citation: CAMERON_2011,
  ...pinnedPosterior(UNIFORM_PRIOR),
});

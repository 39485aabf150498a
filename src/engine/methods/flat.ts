import { UNIFORM_PRIOR } from "../prior";
import { defineRule } from "./method";
import { pinnedPosterior } from "./posterior";

export const flat = defineRule({
  id: "flat",
  shortLabel: "Flat",
  ...pinnedPosterior(UNIFORM_PRIOR),
});

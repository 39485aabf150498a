import { JEFFREYS_PRIOR } from "../prior";
import { defineRule } from "./method";
import { pinnedPosterior } from "./posterior";

export const jeffreys = defineRule({
  id: "jeffreys",
  shortLabel: "Jeffreys",
  aliases: ["jeffrey"],
  ...pinnedPosterior(JEFFREYS_PRIOR),
});

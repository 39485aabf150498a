import * as z from "zod/mini";
import { type Recipe, RECIPE_VERSION } from "./recipe";

const column = z.string();
const flag = z.optional(z.boolean());

const condition = z.discriminatedUnion("test", [
  z.strictObject({ column, test: z.enum(["is", "is-not"]), values: z.array(z.string()) }),
  z.strictObject({ column, test: z.enum([">", ">=", "<", "<="]), threshold: z.number() }),
  z.strictObject({ column, test: z.literal("yes") }),
]);

const binning = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("edges"), edges: z.array(z.number()) }),
  z.strictObject({ kind: z.literal("step"), start: z.number(), stop: z.number(), step: z.number() }),
  z.strictObject({ kind: z.enum(["width", "log", "count"]), bins: z.number() }),
  z.strictObject({ kind: z.literal("category") }),
]);

const shared = {
  version: z.literal(RECIPE_VERSION),
  level: z.union([z.string(), z.number()]),
  methods: z.array(z.string()),
  prior: z.optional(z.string()),
  group: z.optional(column),
  total: flag,
};

/** Strict, because a field that this release would ignore could change what the numbers mean. */
export const recipeSchema: z.ZodMiniType<Recipe> = z.discriminatedUnion("kind", [
  z.strictObject({
    ...shared,
    kind: z.literal("counts"),
    k: column,
    n: column,
    nIsFailures: flag,
    label: z.optional(column),
    edges: z.optional(z.strictObject({ low: column, high: column })),
  }),
  z.strictObject({
    ...shared,
    kind: z.literal("catalogue"),
    by: column,
    bins: binning,
    success: condition,
    where: z.array(condition),
    weight: z.optional(column),
    weighting: z.optional(z.enum(["kish", "count"])),
    blank: z.optional(z.enum(["no", "missing"])),
    missing: z.optional(z.array(z.string())),
    foldCase: flag,
  }),
]);

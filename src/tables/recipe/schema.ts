import * as z from "zod/mini";
import { figureSchema } from "../figure/schema";
import { type Recipe, WEIGHTINGS } from "./recipe";

const text = z.string();
const maybeText = z.optional(text);
const flag = z.optional(z.boolean());
const listOf = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniOptional<z.ZodMiniArray<Item>> =>
  z.optional(z.array(item));

const condition = z.discriminatedUnion("test", [
  z.strictObject({ column: text, test: z.enum(["is", "is-not"]), values: z.array(text) }),
  z.strictObject({ column: text, test: z.enum([">", ">=", "<", "<="]), threshold: z.number() }),
  z.strictObject({ column: text, test: z.literal("yes") }),
]);
const test = z.union([condition, z.strictObject({ expression: text })]);

const COMPUTED_BINS = [
  z.strictObject({ kind: z.literal("step"), start: z.number(), stop: z.number(), step: z.number() }),
  z.strictObject({ kind: z.enum(["width", "log", "count"]), bins: z.number() }),
  z.strictObject({ kind: z.literal("category") }),
] as const;
const binning1 = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("edges"), edges: z.array(z.number()) }),
  ...COMPUTED_BINS,
]);
const binning2 = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("edges"), edges: z.array(z.union([z.number(), z.enum(["-inf", "inf"])])) }),
  z.strictObject({ kind: z.literal("auto") }),
  ...COMPUTED_BINS,
]);

const shared1 = {
  version: z.literal(1),
  level: z.union([text, z.number()]),
  methods: z.array(text),
  prior: maybeText,
  group: maybeText,
  total: flag,
};
const counts1 = {
  ...shared1,
  kind: z.literal("counts"),
  k: text,
  n: text,
  nIsFailures: flag,
  label: maybeText,
  edges: z.optional(z.strictObject({ low: text, high: text })),
};
const catalogue1 = {
  ...shared1,
  kind: z.literal("catalogue"),
  by: text,
  bins: binning1,
  success: condition,
  where: z.array(condition),
  weight: maybeText,
  weighting: z.optional(z.enum(["kish", "count"])),
  blank: z.optional(z.enum(["no", "missing"])),
  missing: listOf(text),
  foldCase: flag,
};

const otherTable = { file: maybeText, sheet: maybeText };
const shared2 = {
  version: z.literal(2),
  define: listOf(z.strictObject({ name: text, expression: text })),
  stack: listOf(z.strictObject(otherTable)),
  join: listOf(z.strictObject({ ...otherTable, on: text, other: maybeText })),
  fits: listOf(text),
  crossings: listOf(z.number()),
  figure: z.optional(figureSchema),
  reading: z.optional(
    z.strictObject({
      sheet: maybeText,
      decimal: z.optional(z.enum([".", ","])),
      encoding: maybeText,
      delimiter: maybeText,
      headerRow: z.optional(z.number()),
      range: maybeText,
    }),
  ),
};
const catalogue2 = {
  ...catalogue1,
  ...shared2,
  by: maybeText,
  bins: z.optional(binning2),
  by2: maybeText,
  bins2: z.optional(binning2),
  closed: z.optional(z.enum(["left", "right"])),
  success: z.optional(test),
  where: z.array(test),
  series: listOf(
    z.strictObject({ name: text, success: z.optional(test), where: listOf(test), weight: maybeText, group: maybeText }),
  ),
  weighting: z.optional(z.enum(WEIGHTINGS)),
};

/** Strict, because a field that this release would ignore could change what the numbers mean. */
export const RECIPE_SCHEMAS: Record<Recipe["version"], z.ZodMiniType<Recipe>> = {
  1: z.discriminatedUnion("kind", [z.strictObject(counts1), z.strictObject(catalogue1)]),
  2: z.discriminatedUnion("kind", [z.strictObject({ ...counts1, ...shared2 }), z.strictObject(catalogue2)]),
};

export const recipeSchema: z.ZodMiniType<Recipe> = z.union([RECIPE_SCHEMAS[1], RECIPE_SCHEMAS[2]]);

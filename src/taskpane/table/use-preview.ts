import { useCallback, useEffect, useMemo } from "react";
import type { Recipe, ResultTable } from "../../tables";
import { tidyFigureSettings } from "../../tables/figure/settings";
import { withVersion } from "../../tables/recipe/version";
import type { SourceData } from "../../workbook/source/source-data";
import { attempt, type Computed, useComputed } from "../components/use-computed";
import { usePane } from "../context";
import { toIntervalSettings } from "../settings-form";
import type { TableForm } from "./form/form";
import { toRecipe } from "./form/to-recipe";

/** The form's table, which the other tabs are offered too. Without `data` it waits; `problem` is why there are none. */
export function usePreview(
  form: TableForm,
  columnNames: readonly string[],
  data: SourceData | undefined,
  { problem, isPaused }: { problem: unknown; isPaused: boolean },
): Computed<ResultTable> {
  const { settings, setTable } = usePane();
  // As text, so that a change to the figure, or to a field that is not in use, computes nothing again.
  const { value: recipeText, error } = useMemo(
    () => attempt(() => JSON.stringify(toRecipe({ ...form, figure: {} }, toIntervalSettings(settings), columnNames))),
    [form, settings, columnNames],
  );
  const computed = useComputed(
    useCallback(
      async (task) => (data as SourceData).tabulate(JSON.parse(recipeText as string) as Recipe, task),
      [data, recipeText],
    ),
    data !== undefined && recipeText !== undefined && !isPaused,
  );

  const obstacle = problem ?? error;
  const counted = obstacle === undefined ? computed.value : undefined;
  const table = useMemo(() => {
    const figure = tidyFigureSettings(form.figure);
    return counted && figure
      ? { ...counted, recipe: withVersion({ ...counted.recipe, figure }, columnNames) }
      : counted;
  }, [counted, form.figure, columnNames]);
  useEffect(() => setTable(table), [table, setTable]);

  return obstacle === undefined ? { ...computed, value: table } : { error: obstacle, isStale: false };
}

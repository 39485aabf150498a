import { Button, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { describeCondition } from "../../data";
import type { Recipe } from "../../tables";
import type { UsableSlot } from "../../workbook/output/saved-tables";
import { FileButton } from "../components/file-button";
import { Buttons } from "../components/layout";
import { Notice, Problem } from "../components/notice";
import { useTab } from "./tab-context";
import type { SavedTables } from "./use-saved-tables";

const useStyles = makeStyles({
  entry: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: "2px 6px" },
  words: {
    flex: "1 1 80px",
    minWidth: 0,
    fontSize: tokens.fontSizeBase200,
    lineHeight: "14px",
    "> *": { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  },
  recipe: { color: tokens.colorNeutralForeground3 },
});

function describeRecipe(recipe: Recipe): string {
  if (recipe.kind === "counts") return `${recipe.k} and ${recipe.n}`;
  const { success, series = [], by, by2 } = recipe;
  const counted = series.map(({ name }) => name).join("; ") || (success ? describeCondition(success) : "");
  return by ? `${counted} by ${by2 ? `${by} and ${by2}` : by}` : counted;
}

function SavedEntry({ slot }: { slot: UsableSlot }): ReactElement {
  const styles = useStyles();
  const { action, run, load } = useTab();
  const name = slot.sheet?.name ?? `${slot.table.sheet.name} (deleted)`;
  const recipe = describeRecipe(slot.table.recipe);
  const button = (label: string, onClick: () => void): ReactElement => (
    <Button size="small" disabledFocusable={action.isBusy} onClick={onClick}>
      {label}
    </Button>
  );
  return (
    <div role="group" aria-label={name} className={styles.entry}>
      <div className={styles.words} title={`${name}: ${recipe}`}>
        <div>{name}</div>
        <div className={styles.recipe}>{recipe}</div>
      </div>
      <Buttons>
        {button("Refresh", () => run((jobs) => jobs.refresh(slot)))}
        {button("Load recipe", () => load(slot))}
        {!slot.sheet && button("Forget", () => run((jobs) => jobs.forget(slot)))}
      </Buttons>
    </div>
  );
}

/** Tables whose recipes the workbook keeps. */
export function SavedList({ slots, error }: SavedTables): ReactElement {
  return (
    <>
      <Problem error={error} />
      {slots.map((slot) =>
        "table" in slot ? (
          <SavedEntry key={slot.key} slot={slot} />
        ) : (
          <Notice key={slot.key} intent="warning">
            {slot.problem}
          </Notice>
        ),
      )}
    </>
  );
}

export function OpenRecipeButton(): ReactElement {
  const { action, run } = useTab();
  return (
    <FileButton
      label="Recipe file"
      accept=".json,application/json"
      isDisabled={action.isBusy}
      onChoose={([file]) => run((jobs) => jobs.open(file))}
    >
      Open a recipe…
    </FileButton>
  );
}

import { Button, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { describeCondition } from "../../data";
import type { Recipe } from "../../tables";
import type { UsableSlot } from "../../workbook/output/saved-tables";
import { Buttons, Group, Hint, Section } from "../components/layout";
import { Notice, Problem } from "../components/notice";
import type { SavedTables } from "./use-saved-tables";

export interface SlotCommands {
  refresh(slot: UsableSlot): void;
  load(slot: UsableSlot): void;
  forget(slot: UsableSlot): void;
}

function describeRecipe(recipe: Recipe): string {
  return recipe.kind === "counts"
    ? `${recipe.k} and ${recipe.n}`
    : `${describeCondition(recipe.success)} by ${recipe.by}`;
}

function SavedEntry({ slot, commands }: { slot: UsableSlot; commands: SlotCommands }): ReactElement {
  const name = slot.sheet?.name ?? `${slot.table.sheet.name} (deleted)`;
  return (
    <Group label={name}>
      <div>
        <Text>{name}</Text>
        <Hint>{describeRecipe(slot.table.recipe)}</Hint>
      </div>
      <Buttons>
        <Button size="small" onClick={() => commands.refresh(slot)}>
          Refresh
        </Button>
        <Button size="small" onClick={() => commands.load(slot)}>
          Load recipe
        </Button>
        {!slot.sheet && (
          <Button size="small" onClick={() => commands.forget(slot)}>
            Forget
          </Button>
        )}
      </Buttons>
    </Group>
  );
}

export function SavedList(props: SavedTables & { title: string; commands: SlotCommands }): ReactElement | null {
  if (props.slots.length === 0 && !props.error) return null;
  return (
    <Section title={props.title}>
      <Problem error={props.error} />
      {props.slots.map((slot) =>
        "table" in slot ? (
          <SavedEntry key={slot.key} slot={slot} commands={props.commands} />
        ) : (
          <Notice key={slot.key} intent="warning">
            {slot.problem}
          </Notice>
        ),
      )}
    </Section>
  );
}

import { InputError } from "../../engine";
import { Anchors } from "../anchors";
import type { Questions } from "../questions";
import { followSource } from "../source/anchored-source";
import { type FoundSource, isOnSheet } from "../source/source";
import type { Task } from "../task";
import type { Workbook } from "../workbook";
import { writeBeside } from "./beside";
import { computeTable } from "./build";
import { findPlacement } from "./footprint";
import type { Built } from "./record";
import { buildOnNewSheet, refreshOnSheet } from "./result-sheet";
import { anchorNames, loadSlot, type SavedTable } from "./saved-tables";

/** The sheet stays open to the user while a question waits, and an answer about cells that have moved since is void. */
function whileUnmoved(workbook: Workbook, saved: SavedTable, anchors: Anchors, questions: Questions): Questions {
  async function checked<Answer>(answer: Answer): Promise<Answer> {
    if (anchors.equals(await Anchors.find(workbook, anchorNames(saved)))) return answer;
    throw new InputError("Cells have moved since the question was put, and nothing was changed. Try again.");
  }
  return {
    choose: (lines, choices) => questions.choose(lines, choices).then(checked),
    chooseFiles: (lines) => questions.chooseFiles(lines).then(checked),
  };
}

async function findSources(
  workbook: Workbook,
  saved: SavedTable,
  anchors: Anchors,
  questions: Questions,
  task: Task,
): Promise<FoundSource[]> {
  const sources: FoundSource[] = [];
  for (const source of [saved.source, ...(saved.others ?? [])]) {
    sources.push(
      isOnSheet(source)
        ? await followSource(workbook, source, { anchors, recipe: saved.recipe }, questions, task)
        : await (await import("../source/file-source")).reopenFile(source, questions, task),
    );
  }
  return sources;
}

/** A saved table's data as they lie now, to make a variant from. */
export async function reopenTable(
  workbook: Workbook,
  saved: SavedTable,
  questions: Questions,
  task: Task,
): Promise<{ found: FoundSource; others: FoundSource[] }> {
  const anchors = await Anchors.find(workbook, anchorNames(saved));
  const [found, ...others] = await findSources(workbook, saved, anchors, questions, task);
  return { found, others };
}

/** Rebuilds a saved table from the data as they are now. */
export async function refreshTable(workbook: Workbook, key: string, asked: Questions, task: Task): Promise<Built> {
  // Read afresh: the last refresh, or a co-author's, has changed the record of what is on the sheet.
  const { table: saved, sheet } = await loadSlot(workbook, key);
  const anchors = await Anchors.find(workbook, anchorNames(saved));
  const questions = whileUnmoved(workbook, saved, anchors, asked);
  const sources = await findSources(workbook, saved, anchors, questions, task);
  const computed = { ...(await computeTable(workbook, saved, sources, task)), key };
  const { footprint } = saved;
  if (saved.beside) {
    const earlier = footprint.blocks.map(({ block, anchor, hashes }) => ({
      place: anchors.knowsAll([anchor]) ? anchors.place(anchor) : sheet && { sheet, block },
      hashes,
    }));
    return writeBeside(workbook, computed, task, { earlier, questions });
  }
  if (!sheet) return buildOnNewSheet(workbook, computed, task);
  return refreshOnSheet(
    workbook,
    computed,
    { footprint, placement: findPlacement(footprint, sheet, anchors) },
    questions,
    task,
  );
}

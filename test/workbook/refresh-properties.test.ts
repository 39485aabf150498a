import { cellAddress } from "../../src/data/address";
import { blockBetween } from "../../src/workbook/blocks";
import { cutAndPaste } from "../office/host/moves";
import { build, refresh, resultsOn, workbookWith } from "./helpers";

const SEEDS = Number(process.env.BINOMCI_REFRESH_SEEDS ?? 120);
const HEADER = ["type", "k", "n"];

/**
 * A user who works on a sheet of three tables that look alike, and knows which rows the table is meant to hold. Rows
 * are told apart by their labels, so nothing here depends on how Refresh finds them.
 */
class User {
  counts = new Map();
  intended = new Set();
  notes = [];
  /** Whether something was done that leaves room for doubt. */
  mayBeAsked = false;

  constructor(seed) {
    this.state = seed * 7919 + 1;
    this.hasHeader = this.below(3) > 0;
    this.isPartial = this.below(3) === 0;
  }

  below(limit) {
    this.state = (this.state * 48_271) % (2 ** 31 - 1);
    return Math.floor(this.state / 16) % limit;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  newRow(prefix) {
    const row = [`${prefix}${this.counts.size}`, this.below(10), 10 + this.below(90)];
    this.counts.set(row[0], row);
    return row;
  }

  async start() {
    const table = (prefix, isHeaded) => [
      ...(isHeaded ? [HEADER] : []),
      ...Array.from({ length: 6 }, () => this.newRow(prefix)),
    ];
    const own = table("own", this.hasHeader);
    const above = this.hasHeader ? [...table("upper", true), [], []] : [];
    Object.assign(this, workbookWith([...above, ...own, [], [], ...table("lower", true)]));
    const rows = own.slice(-6).slice(...(this.isPartial ? [1, 5] : []));
    for (const [label] of rows) this.intended.add(label);
    const [first, last] = [rows[0], rows.at(-1)].map(([label]) => this.find(label).row + 1);
    const mode = this.pick(["values", "values", "plain"]);
    this.columns = [0, 1, 2];
    this.result = await build(this.workbook, this.isPartial ? `A${first}:C${last}` : `B${first}`, {}, { mode });
  }

  find(label) {
    const row = this.sheet.rows.findIndex((cells) => cells?.includes(label));
    return row < 0 ? undefined : { row, column: this.sheet.rows[row].indexOf(label) };
  }

  labels(prefix) {
    const present = [...this.counts.keys()].filter((label) => label.startsWith(prefix) && this.find(label));
    return present.sort((a, b) => this.find(a).row - this.find(b).row);
  }

  get own() {
    return this.labels("own").filter((label) => this.intended.has(label));
  }

  get top() {
    return this.find(this.labels("own")[0]).row - Number(this.hasHeader);
  }

  splice(axis, at, count, sheet = this.sheet) {
    this.workbook.splice(sheet.name, axis, at, count);
    if (axis === "column" && sheet === this.sheet)
      this.columns = this.columns.map((each) => (each >= at ? each + count : each));
  }

  put(row, cells) {
    cells.forEach((cell, at) => this.sheet.set(row, this.columns[at], cell));
  }

  insertOwn(row) {
    const cells = this.newRow("own");
    this.splice("row", row, 1);
    this.put(row, cells);
    this.intended.add(cells[0]);
  }

  note(sheet, row, column) {
    this.notes.push(`mine ${this.notes.length}`);
    this.workbook.setCells(sheet.name, cellAddress(row, column), [[this.notes.at(-1)]]);
  }
}

const PLAIN_EDITS = {
  insertOnTop: (user) => user.splice("row", 0, 1 + user.below(12)),
  insertAboveTable: (user) => user.splice("row", user.top, 1 + user.below(9)),
  insertInside: (user) => user.insertOwn(user.find(user.pick(user.own.slice(1))).row),
  append: (user) => user.isPartial || user.insertOwn(user.find(user.own.at(-1)).row + 1),
  deleteOwnRow: (user) => user.own.length > 3 && user.splice("row", user.find(user.pick(user.own)).row, -1),
  deleteOtherRow(user) {
    const labels = user.labels(user.pick(["upper", "lower"]));
    if (labels.length > 2) user.splice("row", user.find(user.pick(labels)).row, -1);
  },
  insertColumn(user) {
    const column = user.pick(user.columns);
    user.splice("column", column, 1);
    for (const label of user.labels("own")) user.sheet.set(user.find(label).row, column, user.below(3));
  },
  changeCount(user) {
    const label = user.pick(user.own);
    user.counts.get(label)[1] = user.below(10);
    user.put(user.find(label).row, user.counts.get(label));
  },
  renameSheet: (user) => user.workbook.renameSheet(user.pick([user.sheet, user.result]).name, `It's ${user.state}`),
  moveTable(user) {
    const [last, down] = [user.find(user.labels("own").at(-1)).row, user.sheet.rows.length + 8];
    cutAndPaste(user.sheet, blockBetween(user.top, last, 0, 40), down, 0);
    // Nothing then shows that the rows above the chosen ones were there before.
    user.mayBeAsked ||= user.isPartial && !user.hasHeader;
  },
  titleOverResult(user) {
    user.splice("row", 0, 1, user.result);
    user.note(user.result, 0, 0);
  },
  async replaceResultSheet(user) {
    if (user.result.rows.flat().some((cell) => user.notes.includes(cell))) return;
    await user.workbook.deleteSheet(user.result.id);
    user.result = user.workbook.add(user.result.name);
    user.note(user.result, 5, 1);
  },
};

const DOUBTFUL_EDITS = {
  insertFirst: (user) => user.insertOwn(user.find(user.own[0]).row),
  closeGapBelow(user) {
    const [end, next] = [user.labels("own").at(-1), user.labels("lower")[0]].map((label) => user.find(label).row);
    if (next > end + 1) user.splice("row", end + 1, end + 1 - next);
  },
  swapColumns(user) {
    const [, k, n] = user.columns;
    if (!user.hasHeader) return;
    const rows = [user.top, ...user.labels("own").map((label) => user.find(label).row)];
    for (const row of rows)
      [user.sheet.rows[row][k], user.sheet.rows[row][n]] = [n, k].map((at) => user.sheet.rows[row][at]);
    user.columns = [user.columns[0], n, k];
  },
  deleteTable(user) {
    user.splice("row", user.top, user.top - user.find(user.labels("own").at(-1)).row - 1);
    user.isGone = true;
  },
  deleteCountColumn(user) {
    user.splice("column", user.columns[1], -1);
    user.isGone = true;
  },
  noteOnResult: (user) => user.note(user.result, user.result.rows.length + user.below(2), user.below(3)),
};

test("after random insertions, deletions, renames and edits, Refresh gives the intended table or asks", async () => {
  const outcomes = { refreshed: 0, stopped: 0 };
  for (let seed = 1; seed <= SEEDS; seed++) {
    const [user, story] = [new User(seed), []];
    await user.start();
    for (let round = 0; round < 3; round++) {
      for (let step = user.below(4); step >= 0 && !user.isGone; step--) {
        const edits = user.below(7) === 0 ? DOUBTFUL_EDITS : PLAIN_EDITS;
        story.push(user.pick(Object.keys(edits)));
        user.mayBeAsked ||= edits === DOUBTFUL_EDITS;
        await edits[story.at(-1)](user);
      }
      const [before, data] = [user.workbook.snapshot(), structuredClone(user.sheet.rows)];
      const outcome = await refresh(user.workbook).catch((error) => error);
      const where = { seed, story: story.join(" ") };
      if (outcome instanceof Error) {
        const isToUser = outcome.name === "InputError" || outcome.message.startsWith("Asked:");
        expect({ ...where, fault: isToUser && user.mayBeAsked ? "" : outcome.message }).toEqual({
          ...where,
          fault: "",
        });
        expect(user.workbook.snapshot()).toEqual(before);
        outcomes.stopped++;
        break;
      }
      const rows = user.isGone
        ? "a question"
        : user.own.map((label) => user.counts.get(label)).map(([a, k, n]) => `${a} ${k}/${n}`);
      const cells = user.workbook.book.sheets.flatMap((sheet) => sheet.rows.flat());
      const lost = user.notes.filter((note) => !cells.includes(note));
      expect({ ...where, rows: resultsOn(outcome), lost }).toEqual({ ...where, rows, lost: [] });
      expect(user.sheet.rows).toEqual(data);
      user.result = outcome;
      outcomes.refreshed++;
    }
  }
  expect(outcomes.refreshed).toBeGreaterThan(SEEDS);
  expect(outcomes.stopped).toBeGreaterThan(SEEDS / 10);
}, 600_000);

import { InputError } from "../../src/engine";
import { CELLS_PER_CALL } from "../../src/workbook/workbook";
import { isFormula } from "../../src/writers/sheet/plan";

/** "B2:C5" or "B:C" as a block. */
export function blockOf(address) {
  const [first, last = first] = address.split(":").map((end) => {
    const [, letters, row] = /^([A-Z]+)(\d*)$/.exec(end);
    return {
      column: [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1,
      row: row ? row - 1 : undefined,
    };
  });
  const row = first.row ?? 0;
  return {
    row,
    column: first.column,
    rowCount: (last.row ?? 1048575) - row + 1,
    columnCount: last.column - first.column + 1,
  };
}

/** A Workbook of plain arrays, for the pane's logic. It calculates nothing; the real hosts have tests of their own. */
export class MemoryWorkbook {
  all = [];
  settings = new Map();
  styles = [];
  /** Called before each write, and may throw. */
  onWrite = () => {};
  private nextId = 1;

  add(name, rows = []) {
    const sheet = { id: `id${this.nextId++}`, name, rows: rows.map((row) => [...row]), hidden: [], table: null };
    this.all.push(sheet);
    return sheet;
  }

  named(name) {
    return this.all.find((sheet) => sheet.name === name);
  }

  /** The filled cells of every sheet, to compare before and after. */
  snapshot() {
    const filled = (rows) =>
      rows.flatMap((cells, row) => cells.flatMap((cell, column) => (cell == null ? [] : [[row, column, cell]])));
    return structuredClone([this.all.map(({ name, rows }) => [name, filled(rows)]), [...this.settings]]);
  }

  private get(id) {
    const sheet = this.all.find((one) => one.id === id);
    if (!sheet) throw new InputError("The sheet has been deleted.");
    return sheet;
  }

  async sheets() {
    return this.all.map(({ id, name }) => ({ id, name }));
  }

  async usedBlock(id) {
    let [top, bottom, left, right] = [Infinity, -1, Infinity, -1];
    this.get(id).rows.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        if (cell == null) return;
        [top, bottom, left, right] = [Math.min(top, row), row, Math.min(left, column), Math.max(right, column)];
      }),
    );
    return bottom < 0 ? null : { row: top, column: left, rowCount: bottom - top + 1, columnCount: right - left + 1 };
  }

  async tableAt(id, block) {
    const { table } = this.get(id);
    const meets = (start, count) =>
      block[start] < table[start] + table[count] && table[start] < block[start] + block[count];
    return table && meets("row", "rowCount") && meets("column", "columnCount") ? table : null;
  }

  async readEntries(id, { row, column, rowCount, columnCount }) {
    if (!(rowCount > 0 && columnCount > 0 && row >= 0 && rowCount * columnCount <= CELLS_PER_CALL)) {
      throw new Error(`A read of ${rowCount} by ${columnCount} cells from row ${row}`);
    }
    const { rows } = this.get(id);
    return Array.from({ length: rowCount }, (_, down) =>
      Array.from({ length: columnCount }, (_, across) => rows[row + down]?.[column + across] ?? null),
    );
  }

  async read(id, block) {
    return (await this.readEntries(id, block)).map((row) =>
      row.map((cell) => (isFormula(cell) ? (cell.value ?? null) : cell)),
    );
  }

  async hiddenRows(id, { row, rowCount }) {
    return this.get(id).hidden.filter((hidden) => hidden >= row && hidden < row + rowCount);
  }

  async addSheet(name) {
    if (this.named(name) || name.length > 31 || /[\\/?*[\]:]/.test(name)) throw new Error(`A sheet named ${name}`);
    return { id: this.add(name).id, name };
  }

  async deleteSheet(id) {
    this.all = this.all.filter((sheet) => sheet !== this.get(id));
  }

  async write(id, row, column, cells) {
    if (cells.length * cells[0].length > CELLS_PER_CALL) throw new Error("A write of too many cells");
    this.onWrite();
    const { rows } = this.get(id);
    cells.forEach((values, down) =>
      values.forEach((value, across) => ((rows[row + down] ??= [])[column + across] = value)),
    );
  }

  async format(_, styles) {
    this.styles.push(...styles);
  }

  async clearFormats() {}

  async activate() {}

  async loadSetting(key) {
    return this.settings.get(key) ?? null;
  }

  async saveSetting(key, value) {
    this.settings.set(key, value);
  }
}

import { PRICES, type WorkBudget } from "../engine";
import { elementFault, Fault, missing } from "./fault";
import { SHEET_ROWS } from "./limits";
import { isBlankCell, isBlankOrZero, type Operand } from "./operands";

/** Reads one argument at any position of the result: a single row or column repeats, and a short range runs out. */
class Cursor {
  readonly rows: number;
  readonly columns: number;
  /** NaN equals no cell. */
  private lastCell: unknown = NaN;
  private lastValue: unknown;
  private runOut?: Fault;

  constructor(
    private readonly operand: Operand<unknown>,
    private readonly budget: WorkBudget,
  ) {
    this.rows = operand.cells.length;
    this.columns = operand.cells[0].length;
  }

  at(row: number, column: number): unknown {
    const { rows, columns, operand } = this;
    if (rows === 1) row = 0;
    if (columns === 1) column = 0;
    if (row >= rows || column >= columns) return this.pastTheEnd();
    const cell = operand.cells[row][column];
    if (operand.takesPlainNumbers && typeof cell === "number" && cell > 0 && cell < Infinity) return cell;
    if (cell !== this.lastCell) {
      this.lastCell = cell;
      this.lastValue = this.read(cell);
    }
    return this.lastValue;
  }

  private pastTheEnd(): Fault {
    return (this.runOut ??= missing(
      `${this.operand.name} is ${this.rows} × ${this.columns} cells and does not reach this far. ` +
        "Give ranges of the same size.",
    ));
  }

  private read(cell: unknown): unknown {
    const { operand, budget } = this;
    if (operand.readCost) budget.spend(operand.readCost);
    try {
      return operand.read(cell);
    } catch (error) {
      budget.spend(PRICES.worksheet.refusal);
      return elementFault(error);
    }
  }
}

/** The result for whole columns such as A:A ends with their data, not a million errors later. */
function rowsInUse(operands: readonly Operand<unknown>[], rows: number): number {
  if (rows !== SHEET_ROWS) return rows;
  const ranges = operands.filter(({ cells }) => cells.length > 1);
  // Only a host that passes blanks as 0 ends a sheet with zeros.
  const isUnused = ranges.some(({ cells }) => cells[SHEET_ROWS - 1]?.[0] === 0) ? isBlankOrZero : isBlankCell;
  while (rows > 1 && ranges.every(({ cells }) => cells[rows - 1]?.every(isUnused) ?? true)) rows--;
  return rows;
}

/** The arguments of a call laid over one another, as Excel does for its own functions. */
export class Elements {
  readonly rows: number = 1;
  readonly columns: number = 1;
  readonly count: number;
  private readonly cursors: Cursor[];

  constructor(operands: readonly Operand<unknown>[], budget: WorkBudget) {
    this.cursors = operands.map((operand) => new Cursor(operand, budget));
    for (const { rows, columns } of this.cursors) {
      this.rows = Math.max(this.rows, rows);
      this.columns = Math.max(this.columns, columns);
    }
    this.rows = rowsInUse(operands, this.rows);
    this.count = this.rows * this.columns;
  }

  /** Fills `values` for one element, counted in reading order, and returns the fault that spoils it, if any. */
  read(index: number, values: unknown[]): Fault | undefined {
    const { cursors, columns } = this;
    const row = (index / columns) | 0;
    const column = index - row * columns;
    let fault: Fault | undefined;
    for (let place = 0; place < cursors.length; place++) {
      const value = (values[place] = cursors[place].at(row, column));
      if (value instanceof Fault && (!fault || (value.isPassedOn && !fault.isPassedOn))) fault = value;
    }
    return fault;
  }
}

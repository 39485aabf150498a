import type { WorkBudget } from "../engine";
import { elementFault, Fault, invalid, missing, type Outcome } from "./fault";
import { callBudget, checkCellCount, COST, SHEET_ROWS } from "./limits";
import { isBlankOrZero, type Operand } from "./operands";

/** What to do with each element of the broadcast arguments. */
export interface Job<Values extends unknown[]> {
  /** Cells for each element; one unless given. */
  width?: number;
  /** A row for each element, in reading order, whatever the shape of the arguments. */
  asTable?: boolean;
  /** Estimated microseconds. The sum is charged before any work begins, so that a refusal comes at once. */
  cost?(values: Values): number;
  /** Work that cannot be estimated ahead is charged to the budget as it goes. */
  compute(values: Values, budget: WorkBudget): Outcome[];
  /** The cells of an element that failed, if they are not all its fault. */
  spoilt?(fault: Fault, values: (Values[number] | Fault)[]): Outcome[];
}

type Operands<Values extends unknown[]> = { [Index in keyof Values]: Operand<Values[Index]> };

const UNREAD = Symbol();

/** Reads one argument at any position of the result: a single row or column repeats, and a short range runs out. */
class Cursor {
  readonly rows: number;
  readonly columns: number;
  private lastCell: unknown = UNREAD;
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
    if (row >= rows || column >= columns) {
      const size = `${operand.name} is ${rows} × ${columns} cells and does not reach this far.`;
      return (this.runOut ??= missing(`${size} Give ranges of the same size.`));
    }
    const cell = operand.cells[row][column];
    if (cell !== this.lastCell) {
      this.lastCell = cell;
      this.lastValue = this.read(cell);
    }
    return this.lastValue;
  }

  private read(cell: unknown): unknown {
    const { operand, budget } = this;
    if (operand.readCost) budget.spend(operand.readCost);
    try {
      const value = operand.read(cell);
      if (typeof cell === "string" && value instanceof Fault && value.code !== "#N/A") chargeRefusal(budget);
      return value;
    } catch (error) {
      chargeRefusal(budget);
      return elementFault(error);
    }
  }
}

function chargeRefusal(budget: WorkBudget): void {
  budget.spend(COST.refusal, "Reporting so many bad cells");
}

/** The result for whole columns such as A:A ends with their data, not a million errors later. */
function rowsInUse(operands: readonly Operand<unknown>[], rows: number): number {
  if (rows !== SHEET_ROWS) return rows;
  const ranges = operands.filter(({ cells }) => cells.length > 1);
  while (rows > 1 && ranges.every(({ cells }) => cells[rows - 1]?.every(isBlankOrZero) ?? true)) rows--;
  return rows;
}

/** Fills `values` for one position, and returns the fault that spoils it, if any. */
function readElement(cursors: Cursor[], row: number, column: number, values: unknown[]): Fault | undefined {
  let fault: Fault | undefined;
  for (let index = 0; index < cursors.length; index++) {
    const value = (values[index] = cursors[index].at(row, column));
    if (value instanceof Fault && (!fault || (value.isPassedOn && !fault.isPassedOn))) fault = value;
  }
  return fault;
}

/** The cells of an element go to the right of a cell or a column, and below a row. */
function arrange(elements: Outcome[][], rows: number, columns: number): Outcome[][] {
  if (columns === 1) return elements;
  if (rows === 1) return elements[0].map((_, part) => elements.map((cells) => cells[part]));
  return Array.from({ length: rows }, (_, row) =>
    elements.slice(row * columns, (row + 1) * columns).map(([cell]) => cell),
  );
}

/** Runs a job over its arguments as Excel does with its own functions. A bad element spoils only its own cells. */
export function broadcast<Values extends unknown[]>(operands: [...Operands<Values>], job: Job<Values>): Outcome[][] {
  const { width = 1, asTable, cost, compute, spoilt } = job;
  const budget = callBudget();
  const cursors = operands.map((operand) => new Cursor(operand, budget));
  let [rows, columns] = [1, 1];
  for (const cursor of cursors) {
    rows = Math.max(rows, cursor.rows);
    columns = Math.max(columns, cursor.columns);
  }
  rows = rowsInUse(operands, rows);
  if (width > 1 && rows > 1 && columns > 1 && !asTable) {
    throw invalid(
      `The arguments span ${rows} × ${columns} cells, which leaves no room for a part of two cells. ` +
        'Give the part "lower", "upper", "minus" or "plus".',
    );
  }
  checkCellCount("The result", rows * columns * width);

  const values = new Array(cursors.length) as Values;
  let work = rows * columns * (width + 1) * COST.cell;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      work += readElement(cursors, row, column, values) ? width * COST.errorCell : (cost?.(values) ?? 0);
    }
  }
  budget.spend(work);

  const elements: Outcome[][] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let fault = readElement(cursors, row, column, values);
      if (!fault) {
        try {
          elements.push(compute(values, budget));
          continue;
        } catch (error) {
          fault = elementFault(error);
          chargeRefusal(budget);
        }
      }
      // Only a thrown error is sure to show its message.
      if (rows * columns === 1) throw fault;
      elements.push(spoilt?.(fault, values) ?? new Array<Outcome>(width).fill(fault));
    }
  }
  return asTable ? elements : arrange(elements, rows, columns);
}

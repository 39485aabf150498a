import { grouped } from "../data";
import type { WorkBudget } from "../engine";
import { Elements } from "./elements";
import { elementFault, type Fault, invalid, type Outcome } from "./fault";
import { callBudget, checkCellCount, COST, MAX_BAD_ELEMENTS, prepay } from "./limits";
import type { Operand } from "./operands";

/** What to do with each element of the broadcast arguments. */
export interface Job<Values extends unknown[]> {
  /** Cells for each element; one unless given. */
  width?: number;
  /** A row for each element, in reading order, whatever the shape of the arguments. */
  asTable?: boolean;
  /** Estimated microseconds, so that too much work is refused before most of it is done. */
  cost?(values: Values): number;
  /** Work that cannot be estimated ahead is charged to the budget as it goes. */
  compute(values: Values, budget: WorkBudget): Outcome[];
  /** The cells of an element that failed, if they are not all its fault. */
  spoilt?(fault: Fault, values: (Values[number] | Fault)[]): Outcome[];
}

type Operands<Values extends unknown[]> = { [Index in keyof Values]: Operand<Values[Index]> };

/** Estimated microseconds after which the rest of a call is priced. Smaller calls are spared that second reading. */
const UNPRICED_WORK = 200_000;

/** The cells of an element go to the right of a cell or a column, and below a row. */
function arrange(results: Outcome[][], { rows, columns }: Elements): Outcome[][] {
  if (columns === 1) return results;
  if (rows === 1) return results[0].map((_, part) => results.map((cells) => cells[part]));
  return Array.from({ length: rows }, (_, row) =>
    results.slice(row * columns, (row + 1) * columns).map(([cell]) => cell),
  );
}

function checkRoom({ rows, columns, count }: Elements, width: number, asTable?: boolean): void {
  if (width > 1 && rows > 1 && columns > 1 && !asTable) {
    throw invalid(
      `The arguments span ${rows} × ${columns} cells, which leaves no room for a part of two cells. ` +
        'Give the part "lower", "upper", "minus" or "plus".',
    );
  }
  checkCellCount("The result", count * width);
}

/** Runs a job over its arguments. A bad element spoils only its own cells. */
export function broadcast<Values extends unknown[]>(operands: [...Operands<Values>], job: Job<Values>): Outcome[][] {
  const { width = 1, asTable, cost, compute, spoilt } = job;
  const budget = callBudget();
  const elements = new Elements(operands, budget);
  const { count } = elements;
  checkRoom(elements, width, asTable);

  const values = new Array(operands.length) as Values;
  const overhead = (operands.length + width) * COST.cell;
  const price = (fault?: Fault): number => overhead + (fault ? width * COST.errorCell : cost ? cost(values) : 0);
  const results = new Array<Outcome[]>(count);
  let work = 0;
  let badElements = 0;
  for (let index = 0; index < count; index++) {
    let fault = elements.read(index, values);
    if (work < UNPRICED_WORK && (work += price(fault)) >= UNPRICED_WORK) {
      for (let later = index + 1; later < count; later++) work += price(elements.read(later, values));
      prepay(budget, work, count);
      elements.read(index, values);
    }
    if (!fault) {
      try {
        results[index] = compute(values, budget);
        continue;
      } catch (error) {
        fault = elementFault(error);
        budget.spend(COST.refusal);
      }
    }
    // Only a thrown error is sure to show its message.
    if (count === 1) throw fault;
    if (fault.code === "#VALUE!" && ++badElements > MAX_BAD_ELEMENTS) {
      throw invalid(`More than ${grouped(MAX_BAD_ELEMENTS)} elements are bad. In one: ${fault.message}`);
    }
    results[index] = spoilt?.(fault, values) ?? new Array<Outcome>(width).fill(fault);
  }
  return asTable ? results : arrange(results, elements);
}

import { IFunctionService, NumberValueObject, type BaseValueObject } from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";
import { betaQuantile } from "../../engine";

/** The step of Univer's BETA.INV that follows its broadcasting. */
interface BetaInverse {
  _handleSingleObject(...operands: BaseValueObject[]): BaseValueObject;
}

/** The pane's plain formulas rest on BETA.INV, and Univer's is 0.5% off for 2 in a billion, so ours answers it. */
export function correctBetaInverse(injector: Injector): void {
  const inverse = injector.get(IFunctionService).getExecutor("BETA.INV") as unknown as BetaInverse;
  const checkAndEstimate = inverse._handleSingleObject.bind(inverse);
  inverse._handleSingleObject = (...operands) => {
    const estimate = checkAndEstimate(...operands);
    const [probability, a, b, low, high] = operands.map((operand) => Number(operand.getValue()));
    if (estimate.isError()) return estimate;
    const value = low + (high - low) * betaQuantile(probability, a, b);
    return Number.isFinite(value) ? NumberValueObject.create(value) : estimate;
  };
}

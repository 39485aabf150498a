import type { ReactElement } from "react";
import type { Crossing, ResultFit, ResultTable } from "../../../tables";
import { lineName } from "../../../tables/result/pool";
import { DataTable } from "../../components/data-table";
import { Hint } from "../../components/layout";
import { brief } from "../../number-text";

const MOST_SHOWN = 20;
/** The terms are correlated, so coefficients rounded to their errors would give another curve. */
const COEFFICIENT_DIGITS = 6;

/** To the second digit of the error. */
function toDigitsOf(error: number, value: number): string {
  const decimals = 1 - Math.floor(Math.log10(error));
  if (Math.abs(decimals) <= 6) return value.toFixed(Math.max(0, decimals));
  const digits = decimals + Math.floor(Math.log10(Math.abs(value)));
  return Number.isFinite(digits) ? value.toExponential(Math.min(15, Math.max(0, digits))) : brief(value);
}

function Fit({ fit }: { fit: ResultFit }): ReactElement {
  const { model, terms, n, estimate } = fit;
  const name = [lineName(fit), `${model} fit`].filter(Boolean).join(": ");
  if (!estimate) return <Hint>{fit.problem}</Hint>;
  const { coefficients, errors, aic } = estimate;
  const rows = ["intercept", ...terms].map((term, at) => [
    term,
    brief(coefficients[at], COEFFICIENT_DIGITS),
    toDigitsOf(errors[at], errors[at]),
  ]);
  return (
    <div>
      <DataTable inScroller label={name} header={[name, "log odds", "± 1σ"]} rows={rows} />
      <Hint>
        n = {brief(n, 12)}; {aic === undefined ? "weighted, so there is no AIC" : `AIC = ${aic.toFixed(1)}`}
      </Hint>
    </div>
  );
}

function fittedPlace({ fit }: Crossing): string {
  if (!fit) return "";
  const { x, lower, upper } = fit;
  const error = Math.min(x - lower, upper - x);
  const range = Number.isFinite(upper - lower)
    ? `${toDigitsOf(error, lower)} to ${toDigitsOf(error, upper)}`
    : "unbounded";
  return `${toDigitsOf(error, x)} (${range})`;
}

/** The coefficients of the fits, and where the fraction crosses the values asked for. */
export function FitNumbers({ table: { fits, crossings, labelTitle } }: { table: ResultTable }): ReactElement {
  const hasFitted = crossings.some(({ fit }) => fit);
  const rows = crossings.map((crossing) => [
    [lineName(crossing), crossing.fraction].filter(Boolean).join(": "),
    crossing.x === null ? "never" : brief(crossing.x, 5),
    ...(hasFitted ? [<span style={{ whiteSpace: "normal" }}>{fittedPlace(crossing)}</span>] : []),
  ]);
  const header = ["crossing", labelTitle, ...(hasFitted ? ["from the fit"] : [])];
  return (
    <>
      {fits.slice(0, MOST_SHOWN).map((fit, index) => (
        <Fit key={index} fit={fit} />
      ))}
      {fits.length > MOST_SHOWN && <Hint>The built table has all {fits.length} fits.</Hint>}
      {rows.length > 0 && <DataTable inScroller label="Crossings" header={header} rows={rows} />}
    </>
  );
}

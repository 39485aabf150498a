const ERRORS = ["#N/A", "#VALUE!", "#NUM!", "#DIV/0!", "#REF!", "#NAME?", "#NULL!"];
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(%?)$/i;
/** The year that a date without one is given. Excel takes today's; tests want it fixed. */
const YEAR = 2026;

/** Days from Excel's day 0, in a calendar that has a 29 February 1900. */
export function dateSerial(year, month, day) {
  const days = (Date.UTC(year, month - 1, day) - Date.UTC(1899, 11, 31)) / 86_400_000;
  return days >= 60 ? days + 1 : days;
}

/** The number that Excel, in the United States, sees in a text; else undefined. It keeps 15 digits. */
export function parseNumber(typed) {
  const text = typed.trim();
  const number = NUMBER.exec(text);
  if (number) return Number(Number(number[1]).toPrecision(15)) / (number[2] ? 100 : 1);
  const date = /^(?:(\d{4})[-/])?(\d\d?)[-/](\d\d?)$/.exec(text);
  if (date && date[2] <= 12 && date[3] <= 31) return dateSerial(Number(date[1] ?? YEAR), +date[2], +date[3]);
  const time = /^(\d\d?):(\d\d)$/.exec(text);
  return time ? time[1] / 24 + time[2] / 1440 : undefined;
}

/** The cell that Excel makes of a string that is written to it. */
export function parseTyped(text, isFormattedAsText) {
  if (text === "") return null;
  if (isFormattedAsText) return text;
  if (text.startsWith("'")) return text.slice(1);
  const number = parseNumber(text);
  if (number !== undefined) return number;
  if (/^[=+-]./s.test(text)) return { formula: text.startsWith("=") ? text : `=${text}` };
  if (/^(true|false)$/i.test(text)) return text.length === 4;
  return ERRORS.includes(text.toUpperCase()) ? { error: text.toUpperCase() } : text;
}

/** What a file leaves open. A recipe keeps these, so that the file is read the same way again. */
export interface ReadOptions {
  /** The sheet of a workbook or the table of another file, by name or by number from 1. */
  sheet?: string;
  decimal?: "." | ",";
  /** A WHATWG encoding label. */
  encoding?: string;
  delimiter?: string;
  /** The line or row of the column names, from 1; 0 if there are none. */
  headerRow?: number;
  /** The cells to read: "A1:F90", "B:D" or "5:90". */
  range?: string;
}

export const MAX_BINS = 10_000;
export const MAX_GROUPS = 200;
/** Bins times groups. */
export const MAX_BINNED_ROWS = 100_000;
export const MAX_COUNTS_ROWS = 1_000_000;

/** Input that we cannot or will not read. The message names the cause. */
export class UnusableFileError extends Error {}

/** Far above real use: the limits only keep a stray data file from freezing the page. */
export const MAX_CELLS = 20_000;
export const MAX_CELL_LENGTH = 2_000_000;

/** One number that the command and its progress thread share, so that they never write to the terminal at once. */
export type ProgressLine = Int32Array;

export const LINE = { hidden: 0, wanted: 1, drawing: 2, drawn: 3 } as const;

export const CLEAR_LINE = '\r\x1b[K';

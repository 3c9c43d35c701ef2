import { readWorkbook } from '../../src/tables/workbook/read-workbook.js';

export const firstSheetOf = async (bytes, mostRows) => (await readWorkbook(bytes))[0].open(mostRows);

/** The CSV that a workbook's first sheet becomes. */
export const textOf = async (bytes, mostRows) => (await firstSheetOf(bytes, mostRows)).text.toString();

import { type Choice, invalid, refusal, StickDivisionError } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { locate } from '../../request/faults.js';
import type { Doubt } from '../layout/doubts.js';
import { tidy } from '../layout/header.js';
import type { Layout, Subject } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import type { Sheet } from '../text/sheet.js';
import type { NamedSheet } from './read-workbook.js';

/** The rows that are unpacked to see whether a sheet has a table. Guessing a layout never looks at more. */
const ROWS_TO_LOOK_AT = 2000;
const MOST_OFFERED = 12;

/** The sheet that the option `sheet` names, or else the first visible one that has a table. */
export async function chooseSheet(
  sheets: readonly NamedSheet[],
  subject: Subject,
  options: Options,
  guess: (sheet: Sheet) => Layout,
): Promise<{ chosen: NamedSheet; doubts: Doubt[] }> {
  const choiceOf = (sheet: NamedSheet): Choice => ({
    means: `you want the ${sheet.isHidden ? 'hidden ' : ''}sheet ${quote(sheet.name)}`,
    set: { sheet: sheet.name },
  });
  const asked = options.get('sheet');
  if (asked !== undefined) {
    const chosen = sheets.find(({ name }) => tidy(name) === tidy(asked)) ?? sheets[Number(asked) - 1];
    if (chosen !== undefined) return { chosen, doubts: [] };
    const choices = sheets.slice(0, MOST_OFFERED).map(choiceOf);
    throw locate('/sheet', refusal({ kind: 'sheet', cause: `The workbook has no sheet ${quote(asked)}.`, choices }));
  }

  const withTables = async (candidates: readonly NamedSheet[]): Promise<NamedSheet[]> => {
    const found: NamedSheet[] = [];
    for (const sheet of candidates)
      if (found.length < MOST_OFFERED && ((await hasTable(sheet, guess)) ?? found.length === 0)) found.push(sheet);
    return found;
  };
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const found = sheets.length === 1 ? visible : await withTables(visible);
  const [chosen = visible[0], other] = found;
  if (other !== undefined) {
    const cause = `The sheet ${quote(chosen.name)} was read, but ${quote(other.name)} has a table too.`;
    return { chosen, doubts: [{ kind: 'sheet', cause, choices: found.map(choiceOf) }] };
  }
  const hidden = found.length === 0 ? await withTables(sheets.filter(({ isHidden }) => isHidden)) : [];
  if (hidden.length > 0) {
    const cause = `No visible sheet has a column for the ${subject.roles[0].title}, and a hidden one is read only if you name it.`;
    throw refusal({ kind: 'sheet', cause, choices: [...hidden, ...visible.slice(0, MOST_OFFERED)].map(choiceOf) });
  }
  if (chosen === undefined) throw invalid('The workbook has no visible sheet. Give it one with a table.');
  return { chosen, doubts: [] };
}

/**
 * Returns undefined for a sheet that is damaged or too large. If no earlier sheet has a table, it is chosen, so that
 * the user gets its error and not a later sheet's answer. Otherwise it is ignored.
 */
async function hasTable(sheet: NamedSheet, guess: (sheet: Sheet) => Layout): Promise<boolean | undefined> {
  try {
    return guess(await sheet.open(ROWS_TO_LOOK_AT)).amounts.length > 0;
  } catch (error) {
    if (!(error instanceof StickDivisionError)) throw error;
    return error.code === 'INVALID_REQUEST' ? false : undefined;
  }
}

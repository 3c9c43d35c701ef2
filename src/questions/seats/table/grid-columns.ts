import { type ColumnAudit, namesOf } from '../../../tables/audit/column-audit.js';
import { AS_GRID, MOST_OFFERED } from '../../../tables/audit/no-column.js';
import type { Unused } from '../../../tables/audit/unused.js';
import { rankOf } from '../../../tables/layout/header.js';
import type { Column } from '../../../tables/layout/layout.js';
import type { Rows } from '../../../tables/read/rows.js';
import { ROLES } from '../../../tables/text/roles.js';
import { CODES, hasWord } from '../../../tables/text/words.js';
import { asVotesColumns } from '../../../tables/totals/word-doubts.js';

/** The doubts about a grid of votes: which way round it is, and which of its columns hold votes. */
export function auditGrid(audit: ColumnAudit): void {
  const { layout, options, report } = audit.rows;
  const { amounts, grid, used } = layout;
  const counted = amounts.filter((column) => !report.ignored.has(column));
  if (!grid?.isSure && !seatsFitOnlyColumns(audit.rows)) {
    const cause = `Each row was read as a party, and ${namesOf(counted, 'and')} as districts, but it may be the other way round.`;
    audit.ask([used.name ?? amounts[0]], { kind: 'layout', cause, choices: AS_GRID });
  }
  if (options.votesColumns !== undefined) return;

  const noun = grid?.rowsAre === 'party' ? 'district' : 'party';
  const asItIs = asVotesColumns(counted);
  const leftOut = audit.unused.filter((column) => mayHoldVotes(audit.rows, column));
  if (leftOut.length > 0) {
    const alsoCount = (more: readonly Column[]) => ({
      means: `${namesOf(more, 'and')} should be counted too`,
      set: asVotesColumns([...counted, ...more]),
    });
    audit.ask(leftOut, {
      kind: 'unused-votes',
      cause: `No votes were read from ${namesOf(leftOut, 'or')}, which may be a ${noun}.`,
      choices: [
        ...leftOut.slice(0, MOST_OFFERED).map((column) => alsoCount([column])),
        ...(leftOut.length > 1 ? [alsoCount(leftOut)] : []),
        { means: `only ${namesOf(counted, 'and')} hold votes`, set: asItIs },
      ],
    });
  }

  // In `Liste 1;Voix 1;Liste 2;Voix 2`, the names are in the cells and not in the header.
  const beforeVotes = new Set(amounts.map(({ index }) => index - 1));
  const texts = audit.unused.filter(({ holds, index }) => holds === 'text' && beforeVotes.has(index));
  if (texts.some(({ index }) => index > amounts[0].index)) {
    const cause = `Each column of votes was read as one ${noun}, named by its header, but ${namesOf(texts, 'and')} may hold the names. If so, give each district and party a row of its own.`;
    audit.ask(texts, { kind: 'unused-votes', cause, choices: [{ means: 'the headers are the names', set: asItIs }] });
  }
}

/** Seats that are given by name, or in a list that is not as long as the rows, show the columns to be the districts. */
function seatsFitOnlyColumns({ options, numbers, entries }: Rows): boolean {
  const seats = options.get('seats') ?? '';
  const { length } = seats.split(',');
  return seats.includes(':') || (length > 1 && length !== new Set(numbers.subarray(0, entries.length)).size);
}

function mayHoldVotes({ layout: { used, amounts } }: Rows, { holds, header, reason, profile, index }: Unused): boolean {
  const isExplained = reason === 'numbering' || reason === 'derived' || rankOf(ROLES.seats, header) !== undefined;
  const isConstant = profile.values.length === 1 && profile.filled > 1;
  const isBeforeNames = index < (used.name ?? used.district ?? amounts[0]).index;
  // "Ward ID" is a code, but among the parties "ID" is one of them.
  const isCode = hasWord(header, CODES) && (header.words.length > 1 || index < amounts[0].index);
  return holds === 'wholes' && !(isExplained || isConstant || isBeforeNames || isCode);
}

import { OTHER_WAY } from '../../../base/errors.js';
import { toQuantity } from '../../../numbers/lowest-terms.js';
import { printLength } from '../../../numbers/notation/print-length.js';
import { type ColumnAudit, namesOf } from '../../../tables/audit/column-audit.js';
import { AS_GRID, MOST_OFFERED } from '../../../tables/audit/no-column.js';
import { holdsNumbers, type Unused } from '../../../tables/audit/unused.js';
import { RANKS, rankOf } from '../../../tables/layout/header.js';
import { type Column, nameOf, type UsedColumn } from '../../../tables/layout/layout.js';
import type { Rows } from '../../../tables/read/rows.js';
import { ROLES, type RoleName } from '../../../tables/text/roles.js';
import {
  CODES,
  hasWord,
  LIKE_TOTAL,
  PARTIES_PROPER,
  PLACES,
  POPULATION,
  PRECINCTS,
} from '../../../tables/text/words.js';
import { asVotesColumns } from '../../../tables/totals/word-doubts.js';
import { BOUNDS } from '../methods/seat-bounds.js';

/** The doubts that unused columns raise about a table of votes. */
export function auditVoteColumns(audit: ColumnAudit): void {
  const { layout, options } = audit.rows;
  if (layout.grid) auditGrid(audit);
  else {
    doubtVotes(audit);
    doubtNames(audit);
  }
  for (const field of [...BOUNDS, 'exempt', 'seats'] as const) doubtExtra(audit, field);
  if (!options.has('threshold')) return;
  doubtPoll(audit);
  audit.doubtEmptyRole(
    'exempt',
    audit.unused.filter(({ holds, reason }) => holds === 'flags' && reason === undefined),
    (names) => `The threshold holds for every party, but ${names} may say which are exempt.`,
  );
}

function doubtVotes(audit: ColumnAudit): void {
  const { subject, used, amounts } = audit.rows.layout;
  const [votes] = amounts;
  const isOneList = subject.listing === 'parties';
  const numeric = audit.unused.filter(holdsNumbers);
  const unexplained = numeric.filter(({ reason, header }) => !reason && rankOf(ROLES.seats, header) === undefined);

  // "Precinct,Votes,Red,Blue" has a column of votes, but its parties are the other columns.
  const mayBeSum = votes.rank >= RANKS.part || (used.name !== undefined && hasWord(used.name.header, PLACES));
  const mayBeGrid = isOneList && unexplained.length > 1 && mayBeSum && !hasWord(votes.header, POPULATION);

  const districts = Math.max(1, new Set(used.district?.values).size);
  const repeatsTotal = ({ values }: Unused): boolean => values.length > 1 && new Set(values).size <= districts;
  const isShareOfVotes = ({ reason }: Unused): boolean => reason === 'derived' && !votes.header.isShare;
  const named = numeric
    .filter((column) => audit.namesRole('votes', column) || hasWord(column.header, LIKE_TOTAL))
    .filter((column) => !isShareOfVotes(column) && !repeatsTotal(column));

  const rivals = [...new Set([...named, ...(mayBeGrid || votes.rank > RANKS.part ? unexplained : [])])];
  const offersGrid = mayBeGrid || (isOneList && named.length > 0);
  audit.doubtRivals('votes', rivals, offersGrid ? { choices: AS_GRID, overHttp: OTHER_WAY.districts.http } : {});
}

function doubtNames(audit: ColumnAudit): void {
  const { name, district } = audit.rows.layout.used;
  const texts = audit.unused.filter(({ holds }) => holds === 'text');
  audit.doubtEmptyRole('name', texts, (names) => `The parties have no names, but ${names} may hold them.`);
  const mayBeCandidates = name && !hasWord(name.header, PARTIES_PROPER) && name.rank !== RANKS.weak;
  if (mayBeCandidates) {
    const repeats = ({ profile }: Unused): boolean => profile.values.length < profile.filled;
    doubtCoarser(audit, name, texts.filter(({ header }) => hasWord(header, PARTIES_PROPER)).filter(repeats));
  }
  if (district && hasWord(district.header, PRECINCTS)) {
    const places = audit.unused.filter(({ header, profile }) => hasWord(header, PLACES) && profile.values.length > 1);
    doubtCoarser(audit, district, places);
  }
}

/** Asks whether a coarser column is meant: the parties of the candidates, or the districts of the precincts. */
function doubtCoarser(audit: ColumnAudit, own: UsedColumn, coarser: readonly Column[]): void {
  const { field, title } = own.role;
  if (coarser.length === 0 || !audit.isOpen(field)) return;
  const added = audit.asRole(field, coarser).map(({ means, set }) => ({ means, set: { ...set, repeats: 'add' } }));
  audit.ask(coarser, {
    kind: `${field}-column`,
    cause: `The ${title} was read from ${nameOf(own)}, but could be ${namesOf(coarser, 'or')}, with its rows added up.`,
    choices: [...audit.asRole(field, [own]), ...added],
  });
}

/** A column of seats, bounds or exemptions is in doubt if it has a twin, or a vague header such as `Cap`. */
function doubtExtra(audit: ColumnAudit, field: RoleName): void {
  const own = audit.rows.layout.used[field];
  if (own === undefined) return;
  const twins = audit.unused.filter(({ header }) => rankOf(own.role, header) === own.rank);
  if (audit.doubtRivals(field, twins) || own.rank !== RANKS.weak) return;
  audit.ask([own], {
    kind: 'bound-column',
    cause: `${nameOf(own)} was read as the ${own.role.title}, but may mean something else.`,
    choices: [...audit.asRole(field, [own]), { means: 'it means something else', set: { [own.role.option]: 'none' } }],
  });
}

/** 31, 29 and 4.6 are more likely a poll than votes, and then the threshold is a share of 100. */
function doubtPoll({ rows }: ColumnAudit): void {
  const { entries, options, report, layout } = rows;
  const isBaseOpen = layout.subject.listing === 'parties' && !options.has('totalVotes') && !entries.units;
  if (!isBaseOpen || entries.amounts.doubles.every(Number.isInteger)) return;
  const sum = entries.amounts.total();
  if (sum.n < 50n * sum.d || sum.n >= 100n * sum.d) return;
  report.ask({
    kind: 'percentages',
    cause: `The threshold was taken as a share of the ${printLength(sum)} votes that are listed, but they may be percentages.`,
    choices: [
      { means: 'they are percentages', set: { totalVotes: '100' } },
      { means: 'they are all the votes', set: { totalVotes: toQuantity(sum).exact } },
    ],
  });
}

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

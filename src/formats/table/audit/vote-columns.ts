import { BOUNDS } from '../../../apportionment/bounds.js';
import { ROLES } from '../../../column-roles.js';
import type { Choice } from '../../../errors.js';
import { printLength } from '../../../notation/print-length.js';
import { toQuantity } from '../../../numbers/quantity.js';
import { nameOf } from '../columns.js';
import { RANKS, rankOf } from '../header.js';
import type { Column, UsedColumn } from '../layout.js';
import { asRanges } from '../options.js';
import { CODES, hasWord, LIKE_TOTAL, PARTIES_PROPER, PLACES, POPULATION, PRECINCTS } from '../words.js';
import { type ColumnAudit, holdsNumbers, MOST_OFFERED, namesOf } from './column-audit.js';
import { AS_GRID, IF_DISTRICTS } from './no-column.js';

/** The doubts that unused columns raise about a table of votes. */
export function auditVoteColumns(audit: ColumnAudit): void {
  const { layout, options } = audit.rows;
  if (layout.grid) doubtGrid(audit);
  else doubtVotes(audit);
  doubtPoll(audit);
  for (const field of [...BOUNDS, 'exempt', 'seats'] as const) {
    const own = layout.used[field];
    const rivals = audit.unused.filter(
      (column) => own && audit.namesRole(field, column) && rankOf(own.role, column.header) === own.rank,
    );
    if (own === undefined || audit.doubtRivals(field, rivals) || own.rank !== RANKS.weak) continue;
    const none = { means: 'it means something else', set: { [own.role.option]: 'none' } };
    audit.ask('bound-column', [own], `${nameOf(own)} was read as the ${own.role.title}, but may mean something else.`, [
      audit.asRole(field, own),
      none,
    ]);
  }
  const flags = audit.unused.filter(
    ({ holds, reason }) => holds === 'flags' && reason === undefined && options.has('threshold'),
  );
  audit.doubtEmptyRole('exempt', flags, 'The threshold holds for every party, but … may say which are exempt.');
}

function doubtVotes(audit: ColumnAudit): void {
  const { subject, used, amounts, header } = audit.rows.layout;
  const [votes] = amounts;
  const numeric = audit.unused.filter(holdsNumbers);
  const unexplained = numeric.filter(
    ({ reason, header: own }) => reason === undefined && rankOf(ROLES.seats, own) === undefined,
  );
  // "Precinct,Valid votes,Red,Blue" has a column of votes, but its parties are the other columns.
  const isOfPlaces = used.name !== undefined && hasWord(used.name.header, PLACES) && !hasWord(votes.header, POPULATION);
  const isOne = subject.listing === 'parties';
  const mayBeGrid =
    isOne && unexplained.length > 1 && (votes.rank >= RANKS.part || isOfPlaces) && !hasWord(votes.header, POPULATION);
  const named = numeric.filter(
    (column) =>
      (audit.namesRole('votes', column) || hasWord(column.header, LIKE_TOTAL)) &&
      (column.reason !== 'derived' || votes.header.isShare) &&
      // A column may repeat the total of each district in all its rows.
      (new Set(column.values).size > new Set(used.district?.values).size + Number(isOne) ||
        rankOf(votes.role, column.header) === votes.rank ||
        column.values.length < 2),
  );
  const rivals = [...new Set([...named, ...(mayBeGrid || votes.rank > RANKS.part ? unexplained : [])])];
  const isWide = isOne && (mayBeGrid || named.length > 0);
  audit.doubtRivals('votes', rivals, isWide ? AS_GRID : [], isWide ? IF_DISTRICTS : undefined);
  const texts = audit.unused.filter(({ holds }) => holds === 'text' && header !== null);
  audit.doubtEmptyRole('name', texts, 'The parties have no names, but … may be their name.');
  const { name, district } = used;
  const parties = texts.filter(
    (column) =>
      hasWord(column.header, PARTIES_PROPER) &&
      !hasWord(column.header, CODES) &&
      column.profile.values.length < column.profile.filled,
  );
  if (name && !hasWord(name.header, PARTIES_PROPER) && name.rank !== RANKS.weak) doubtText(audit, name, parties);
  const places = audit.unused.filter((column) => hasWord(column.header, PLACES) && column.profile.values.length > 1);
  if (district && hasWord(district.header, PRECINCTS)) doubtText(audit, district, places);
}

/** Asks whether a coarser column is meant: the parties of the candidates, or the districts of the precincts. */
function doubtText(audit: ColumnAudit, own: UsedColumn, coarser: readonly Column[]): void {
  const { field, title } = own.role;
  if (coarser.length === 0 || !audit.isOpen(field)) return;
  const added = coarser
    .slice(0, MOST_OFFERED)
    .map((column) => audit.asRole(field, column))
    .map(({ means, set }) => ({ means, set: { ...set, repeats: 'add' } }));
  const cause = `The ${title} was read from ${nameOf(own)}, but could be ${namesOf(coarser, 'or')}, with its rows added up.`;
  audit.ask(`${field}-column`, coarser, cause, [audit.asRole(field, own), ...added]);
}

/** 31, 29 and 4.6 are more likely a poll than votes, and then the threshold is a share of 100. */
function doubtPoll({ rows }: ColumnAudit): void {
  const { entries, options, report, layout } = rows;
  if (!options.has('threshold') || options.has('totalVotes') || entries.units || layout.subject.listing !== 'parties')
    return;
  const sum = entries.amounts.total();
  if (entries.amounts.doubles.every(Number.isInteger) || sum.n < 50n * sum.d || sum.n >= 100n * sum.d) return;
  report.ask({
    kind: 'percentages',
    cause: `The threshold was taken as a share of the ${printLength(sum)} votes that are listed, but they may be percentages.`,
    choices: [
      { means: 'they are percentages', set: { totalVotes: '100' } },
      { means: 'they are all the votes', set: { totalVotes: toQuantity(sum).exact } },
    ],
  });
}

function doubtGrid(audit: ColumnAudit): void {
  const { layout, options, report, places } = audit.rows;
  const { amounts, grid, used } = layout;
  const counted = amounts.filter((column) => !report.ignored.has(column));
  const line = grid?.rowsAre === 'party' ? 'district' : 'party';
  // A list of seats that fits only the columns shows them to be the districts.
  const seats = options.get('seats')?.split(',').length ?? 0;
  const isShown =
    options.get('seats')?.includes(':') ||
    (seats > 1 && seats !== new Set(audit.rows.numbers.subarray(0, places?.length)).size);
  if (!grid?.isSure && !isShown) {
    const cause = `Each row was read as a party, and ${namesOf(counted, 'and')} as districts, but it may be the other way round.`;
    audit.ask('layout', [used.name ?? amounts[0]], cause, AS_GRID);
  }
  if (options.votesColumns !== undefined) return;

  const withVotes = (more: readonly Column[]): Choice['set'] => ({
    votesColumns: asRanges([...counted, ...more].map(({ index }) => index + 1).sort((a, b) => a - b)),
  });
  const keep = { means: `only ${namesOf(counted, 'and')} hold votes`, set: withVotes([]) };
  const leftOut = audit.unused.filter(
    ({ holds, header, reason, profile, index }) =>
      holds === 'wholes' &&
      reason !== 'numbering' &&
      reason !== 'derived' &&
      (profile.values.length > 1 || profile.filled === 1) &&
      index > (used.name ?? used.district ?? amounts[0]).index &&
      // "Ward ID" is a code, but among the parties "ID" is one of them.
      (!hasWord(header, CODES) || (header.words.length === 1 && index > amounts[0].index)) &&
      rankOf(ROLES.seats, header) === undefined,
  );
  if (leftOut.length > 0) {
    const lists = [
      ...leftOut.slice(0, MOST_OFFERED).map((column) => [column]),
      ...(leftOut.length > 1 ? [leftOut] : []),
    ];
    const choices = lists.map((list) => ({
      means: `${namesOf(list, 'and')} should be counted too`,
      set: withVotes(list),
    }));
    audit.ask('unused-votes', leftOut, `No votes were read from ${namesOf(leftOut, 'or')}, which may be a ${line}.`, [
      ...choices,
      keep,
    ]);
  }
  // In `Liste 1;Voix 1;Liste 2;Voix 2`, the names are in the cells and not in the header.
  const texts = audit.unused.filter(
    ({ holds, index }) => holds === 'text' && amounts.some((column) => column.index === index + 1),
  );
  if (texts.some(({ index }) => index > amounts[0].index)) {
    const cause = `Each column of votes was read as one ${line}, named by its header, but ${namesOf(texts, 'and')} may hold the names. If so, give each district and party a row of its own.`;
    audit.ask('unused-votes', texts, cause, [{ ...keep, means: 'the headers are the names' }]);
  }
}

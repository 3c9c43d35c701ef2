import { type Choice, OTHER_WAY } from '../../../base/errors.js';
import { toQuantity } from '../../../numbers/lowest-terms.js';
import { printLength } from '../../../numbers/notation/print-length.js';
import { type ColumnAudit, kindOfRole } from '../../../tables/audit/column-audit.js';
import { holdsNumbers, type Unused } from '../../../tables/audit/unused.js';
import { RANKS, rankOf } from '../../../tables/layout/header.js';
import {
  asRole,
  type Column,
  nameOf,
  namesOf,
  together,
  type UsedColumn,
  withoutRole,
} from '../../../tables/layout/layout.js';
import { isDate } from '../../../tables/text/cells.js';
import { ROLES, type RoleName } from '../../../tables/text/roles.js';
import { hasWord, LIKE_TOTAL, PARTIES_PROPER, PLACES, POPULATION, PRECINCTS } from '../../../tables/text/words.js';
import { BOUNDS } from '../methods/seat-bounds.js';
import { asGridAddedUp } from './layouts.js';

/** The doubts that unused columns raise about a table of votes. */
export function auditVoteColumns(audit: ColumnAudit): void {
  const { layout, options } = audit.rows;
  if (layout.rowsAre === undefined) {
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
  audit.doubtRivals(
    'votes',
    rivals,
    offersGrid ? { choices: asGridAddedUp(audit.rows.layout), overHttp: OTHER_WAY.districts.http } : {},
  );
}

function doubtNames(audit: ColumnAudit): void {
  const { name, district } = audit.rows.layout.used;
  const texts = audit.unused.filter(({ holds }) => holds === 'text');
  audit.doubtEmptyRole('name', texts, (names) => `The parties have no names, but ${names} may hold them.`);
  audit.doubtPoorNames('name');
  if (name?.rank === RANKS.cells && district?.rank === RANKS.cells) {
    const roles = (party: Column, place: Column): Choice =>
      together(asRole(party, ROLES.name), asRole(place, ROLES.district));
    const cause = `${nameOf(name)} was read as the parties and ${nameOf(district)} as the districts, but no header says so.`;
    audit.ask([name], {
      kind: 'name-column',
      cause,
      choices: [roles(name, district), roles(district, name), ...audit.asRole('name', texts)],
    });
  }
  if (name?.rank === RANKS.cells && district?.rank === RANKS.option)
    audit.doubtRivals(
      'name',
      texts.filter(({ index, values }) => index !== name.index && !values.every(isDate)),
    );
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
  const added = audit
    .asRole(field, coarser)
    .map((choice) => together(choice, { means: 'its rows are added up', set: { repeats: 'add' } }));
  audit.ask(coarser, {
    kind: kindOfRole(field),
    cause: `The ${title} was read from ${nameOf(own)}, but could be ${namesOf(coarser, 'or')}, with its rows added up.`,
    choices: [...audit.asRole(field, [own]), ...added],
  });
}

/** A column of seats, bounds or exemptions is in doubt if another is headed alike, or if it has a vague header such as `Cap`. */
function doubtExtra(audit: ColumnAudit, field: RoleName): void {
  const own = audit.rows.layout.used[field];
  if (own === undefined) return;
  const alike = audit.unused.filter(({ header }) => rankOf(own.role, header) === own.rank);
  if (audit.doubtRivals(field, alike) || own.rank !== RANKS.weak) return;
  audit.ask([own], {
    kind: 'bound-column',
    cause: `${nameOf(own)} was read as the ${own.role.title}, but may mean something else.`,
    choices: [...audit.asRole(field, [own]), withoutRole(audit.rows.layout, audit.rows.options, own.role, [own])],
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

import { invalid, OTHER_WAY } from '../../base/errors.js';
import { flagName } from '../../base/text.js';
import { flag, text } from '../../request/fields.js';
import type { CommandRules, FlagValues } from '../question.js';
import { ApportionQuery, DistrictsQuery } from './table/spec.js';

// The subcommand `apportion` asks about one election or about many districts, by its flags and its input.

/** These say how a table of districts is laid out. With --no-districts, the districts are added up. */
const LAYOUT_OPTIONS = ['layout', 'votesColumns', 'seatsColumn', 'seatsRow'];

const [ofOne, ofMany] = [ApportionQuery.properties, DistrictsQuery.properties];

const isOnlyForDistricts = (name: string): boolean => name in ofMany && !(name in ofOne);

const impliesDistricts = ({ seats, districtColumn = 'none', ...others }: FlagValues): boolean =>
  seats === undefined ||
  // A list of seats has one for each district. 1,000 may be a thousand seats, so it is left to be refused.
  (/[:,]/.test(String(seats)) && !/^\d+(,\d{3})+$/.test(String(seats))) ||
  districtColumn !== 'none' ||
  Object.keys(others).some((name) => isOnlyForDistricts(name) || LAYOUT_OPTIONS.includes(name));

export const SEATS_COMMAND: CommandRules = {
  flags: {
    ...ofMany,
    totalVotes: text(`${ofOne.totalVotes.description} For districts, one number for each, as \`seats\` takes them.`),
    seats: text(`${ofOne.seats.description} For districts, ${ofMany.seats.description?.replace('W', 'w')}`),
    districtColumn: text(`${ofMany.districtColumn.description} With \`none\`, each row is a party of one election.`),
    districts: flag(
      'Read the table as many districts. This is the default without `seats`, or with a flag about districts. With --no-districts, their votes are added up into one election.',
    ),
  },

  route({ flags: { districts, ...flags }, form }, readRequest) {
    const hasDistricts =
      form === 'table'
        ? (districts ?? impliesDistricts(flags))
        : form === 'request' && (readRequest() as { districts?: unknown }).districts !== undefined;
    const stray = districts ? 'districts' : Object.keys(flags).find(isOnlyForDistricts);
    if (form !== 'table' && !hasDistricts && stray !== undefined) {
      const needs = form === 'arguments' ? 'a table' : 'a table, or JSON with districts';
      throw invalid(`${flagName(stray)} needs ${needs}. Leave it out.`);
    }
    if (form === 'request' && hasDistricts && 'seats' in flags)
      throw invalid('In JSON each district has its own seats. Leave out --seats.');
    return { path: hasDistricts ? 'apportion/districts' : 'apportion', flags };
  },

  advise({ kind = '', choices = [] }, path, { flags, form }) {
    if (path !== 'apportion') {
      const isImplied = form === 'table' && flags.districts === undefined && flags.seats === undefined;
      const hint = 'Without --seats, the table is read as many districts that give their own seats.';
      return {
        before: isImplied && ['no-column', 'seats'].includes(kind) && hint,
        after: kind === 'no-column' && OTHER_WAY.oneElection.command,
      };
    }
    const mayHaveDistricts = choices.some(({ set }) => 'layout' in set || (kind === 'repeated-name' && 'where' in set));
    return {
      after: mayHaveDistricts && form !== 'arguments' && OTHER_WAY.districts.command,
      // Without --no-districts, these options would give each district all the seats.
      flagsFor: ({ set }) =>
        LAYOUT_OPTIONS.some((option) => option in set) || (set.districtColumn ?? 'none') !== 'none'
          ? ['--no-districts']
          : [],
    };
  },
};

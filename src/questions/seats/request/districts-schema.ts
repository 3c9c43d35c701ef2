import type { Static } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../../../base/limits.js';
import { choice, closed, count, exactNumber, list, optional, Timing, text } from '../../../request/fields.js';
import { table } from '../../../tables/layout/report-schema.js';
import { Apportionment, ApportionRequest, Party, ruleFields } from './schema.js';

const NamedParty = Type.Object(
  { ...Party.properties, name: text('Parties of one name are the same party.') },
  closed('NamedParty', 'A party in one district.'),
);

export const District = Type.Object(
  {
    name: optional(text('Repeated in the answer.')),
    seats: ApportionRequest.properties.seats,
    parties: list<readonly Static<typeof NamedParty>[]>(
      NamedParty,
      LIMITS.parties,
      'The limit is for all districts together.',
    ),
    totalVotes: optional(
      exactNumber(
        'All its votes, for the threshold. By default, those of its parties, and at least 100 for percentages.',
      ),
    ),
  },
  closed('District', 'A district with its own seats.'),
);

export const DistrictsRequest = Type.Object(
  {
    districts: list<readonly Static<typeof District>[]>(District, LIMITS.parties, 'Each is apportioned by itself.'),
    ...ruleFields,
    totalVotes: optional(
      exactNumber('With `overall` only: the base of the threshold. By default, the votes of all districts.'),
    ),
    thresholdScope: optional(
      choice(['district', 'overall'], 'Where a party must reach the threshold. In each `district` by default.'),
    ),
  },
  closed('DistrictsRequest', 'Districts, and the rules for all of them.'),
);
export type DistrictsRequest = Static<typeof DistrictsRequest>;

const { table: _table, timing: _timing, ...outcome } = Apportionment.properties;

export const DistrictResult = Type.Object(
  { name: Type.Optional(Type.String({ description: 'As given.' })), ...outcome },
  closed('DistrictResult', 'The seats in one district.'),
);
export type DistrictResult = Static<typeof DistrictResult>;

const PartyTotal = Type.Object(
  {
    name: Type.String({ description: 'As first given.' }),
    seats: count('Its seats in all districts.'),
    qualified: Type.Optional(
      Type.Literal(false, { description: 'Present only for a party that missed an `overall` threshold.' }),
    ),
  },
  closed('PartyTotal', "One party's result."),
);

export const DistrictsApportionment = Type.Object(
  {
    districts: Type.Array(DistrictResult, { description: 'In input order.' }),
    parties: Type.Array(PartyTotal, { description: 'In order of first appearance.' }),
    method: outcome.method,
    table,
    timing: Timing,
  },
  closed('DistrictsApportionment', 'The seats in each district, and in all.'),
);
export type DistrictsApportionment = Static<typeof DistrictsApportionment>;

import { invalid } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { ExactList } from '../../numbers/exact-list.js';
import type { Ratio } from '../../numbers/ratio.js';
import { totalOf } from '../../numbers/total-of.js';
import { AnswerRows, LabelColumn } from '../../output/columns.js';
import { at, Faults, optionalAt } from '../../request/faults.js';
import { checkLength, isPlain, readNumber, readText } from '../../request/read-values.js';
import { checkShape } from '../../request/shape.js';
import type { List } from '../../request/values.js';
import { haveOrdinaryTerms, type Task } from '../task.js';
import { cutCake, type Interval } from './protocol.js';
import { Agent, type CakeDivision, type CakeRequest } from './schema.js';
import { Valuation } from './valuation.js';

interface StretchValues {
  readonly values: ExactList;
  readonly total: Ratio;
}

export function cakeTask({ agents: list }: CakeRequest): Task<CakeDivision> {
  at('/agents', (agents) => checkLength(agents, 'agents', LIMITS.agents), list);
  const agents: (StretchValues & { name: string | undefined })[] = [];
  const faults = new Faults();
  faults.readEach('/agents', list, (item) => {
    const { name, values } = checkShape(Agent, item);
    agents.push({ name: optionalAt('/name', readText, name), ...at('/values', readStretches, values) });
  });
  faults.throwIfAny();

  const isOrdinary = agents.every(({ values, total }) => haveOrdinaryTerms(values, total));
  const stretches = agents.reduce((sum, { values }) => sum + values.doubles.length, 0);
  return {
    size: agents.length,
    cost: isOrdinary ? stretches + 100 * 2 ** agents.length : Number.POSITIVE_INFINITY,
    run() {
      const { shares, discarded } = cutCake(agents.map(({ values, total }) => new Valuation(values, total.d)));
      const name = new LabelColumn(agents.map((agent) => agent.name));
      const columns = { name, ...endsOf(shares), value: (agent: number) => shares[agent].value };
      return {
        shares: new AnswerRows<CakeDivision['shares'][number]>(columns, 0, shares.length),
        discarded: new AnswerRows<CakeDivision['discarded'][number]>(endsOf(discarded), 0, discarded.length),
      };
    },
  };
}

function readStretches(list: List): StretchValues {
  checkLength(list, 'stretches', LIMITS.stretches, 'Join neighbouring stretches.');
  const values = new ExactList(new Float64Array(list.length));
  const faults = new Faults();
  faults.readEach('', list, (value, index) => {
    if (isPlain(value)) values.doubles[index] = value;
    else values.set(index, readNumber(value));
  });
  faults.throwIfAny();
  const total = totalOf(values);
  if (total.n === 0n) throw invalid('Every value is 0. Give at least one stretch a value above 0.');
  return { values, total };
}

const endsOf = (intervals: readonly Interval[]) => ({
  from: (index: number): Ratio => intervals[index].from,
  to: (index: number): Ratio => intervals[index].to,
});

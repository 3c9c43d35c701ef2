import { infeasible, invalidAt } from '../../../base/errors.js';
import { LIMITS } from '../../../base/limits.js';
import { formatCount } from '../../../base/text.js';
import { zeros } from '../../../numbers/typed-arrays.js';
import type { Election } from './election.js';

export const BOUNDS = ['baseSeats', 'minSeats', 'maxSeats'] as const;
export type BoundName = (typeof BOUNDS)[number];

/** A bound for all qualifying parties, and each party's own where any has one. Below 0 is none. */
export interface GivenBound {
  readonly shared: number;
  readonly own: Float64Array | undefined;
}

export type GivenBounds = Readonly<Record<BoundName, GivenBound>>;

const boundOf = ({ shared, own }: GivenBound, party: number): number =>
  own !== undefined && own[party] >= 0 ? own[party] : shared;

/** The seats that the method may give each qualifying party, counted from its base. */
export class SeatBounds {
  /** The seats that lie outside the method: bases, and the own floors of parties that do not qualify. */
  outside = 0;
  /** Sums over the qualifying parties. Each is exact, or else beyond the seats. */
  parties = 0;
  allLeast = 0;
  allMost = 0;
  /** Whether a cap can take effect. */
  readonly isCapped: boolean;
  private readonly least: number;
  private readonly most: number;
  private readonly leasts: Float64Array | undefined;
  private readonly mosts: Float64Array | undefined;

  constructor(
    private readonly election: Election,
    private readonly given: GivenBounds,
    qualifying: number,
  ) {
    const { baseSeats, minSeats, maxSeats } = given;
    const { running, seats } = election;
    this.isCapped = maxSeats.shared <= seats || maxSeats.own !== undefined;
    this.least = Math.max(minSeats.shared - baseSeats.shared, 0);
    // A cap of one more than all seats never takes effect, and keeps every sum finite.
    this.most = Math.min(maxSeats.shared - baseSeats.shared, seats + 1);
    this.parties = qualifying;
    if (BOUNDS.some((name) => given[name].own !== undefined)) {
      this.leasts = zeros(Float64Array, running.length);
      this.mosts = zeros(Float64Array, running.length);
      for (let party = 0; party < running.length; party++) this.addOwn(party, this.leasts, this.mosts);
    } else {
      this.outside = qualifying * baseSeats.shared;
      this.allLeast = qualifying * this.least;
      this.allMost = qualifying * this.most;
    }
    const needed = this.outside + this.allLeast;
    if (needed > seats) throw tooFewSeats(given, needed, seats);
  }

  leastOf(party: number): number {
    return this.leasts === undefined ? this.least : this.leasts[party];
  }

  mostOf(party: number): number {
    return this.mosts === undefined ? this.most : this.mosts[party];
  }

  addOutside(held: Float64Array): void {
    if (this.outside > 0) for (let party = 0; party < held.length; party++) held[party] += this.outsideOf(party);
  }

  private outsideOf(party: number): number {
    const { baseSeats, minSeats } = this.given;
    return this.election.running[party] > 0 ? boundOf(baseSeats, party) : Math.max(minSeats.own?.[party] ?? 0, 0);
  }

  private addOwn(party: number, leasts: Float64Array, mosts: Float64Array): void {
    const { minSeats, maxSeats } = this.given;
    const qualifies = this.election.running[party] > 0;
    const outside = this.outsideOf(party);
    const floor = qualifies ? Math.max(outside, boundOf(minSeats, party)) : outside;
    const cap = boundOf(maxSeats, party);
    if (cap < floor) throw capBelowFloor(`/parties/${party}/maxSeats`, cap, floor);
    this.outside += outside;
    if (!qualifies) return;
    leasts[party] = floor - outside;
    mosts[party] = Math.min(cap - outside, this.election.seats + 1);
    this.allLeast += leasts[party];
    this.allMost += mosts[party];
  }
}

function tooFewSeats(given: GivenBounds, needed: number, seats: number): Error {
  const isSet = ({ shared, own }: GivenBound): boolean => shared > 0 || own !== undefined;
  const names = [isSet(given.baseSeats) && 'base seats', isSet(given.minSeats) && 'minimum seats'].filter(Boolean);
  const cause = `For their ${names.join(' and ')}, the parties need ${formatCount(needed)} seats, and there are ${formatCount(seats)}.`;
  const more = { means: `there can be ${formatCount(needed)} seats`, set: { seats: String(needed) } };
  const choices = needed > LIMITS.wholeNumber ? [] : [more];
  return infeasible('too-few-seats', `${cause} Lower those bounds, or add seats.`, choices);
}

export function capBelowFloor(pointer: string, cap: number, floor: number): Error {
  const cause = `The maximum of ${formatCount(cap)} seats is below the ${formatCount(floor)} that the minimum and the base seats guarantee.`;
  return invalidAt(pointer, `${cause} Raise it, or lower those.`);
}

import { cakeTask } from './questions/cake/divide-cake.js';
import { type CakeDivision, CakeRequest } from './questions/cake/schema.js';
import { curveTask } from './questions/cut/curve/curve.js';
import { type Curve, CurveRequest } from './questions/cut/curve/schema.js';
import { EvaluateRequest, type Evaluation, type Solution, SolveRequest } from './questions/cut/schema.js';
import { evaluateTask, solveTask } from './questions/cut/solve.js';
import { apportionTask } from './questions/seats/apportion.js';
import { districtsTask } from './questions/seats/districts.js';
import {
  type Apportionment,
  ApportionRequest,
  type DistrictsApportionment,
  DistrictsRequest,
} from './questions/seats/request/schema.js';
import { type Split, SplitRequest, type SplitRow } from './questions/split/schema.js';
import { splitTask } from './questions/split/split.js';
import { runTimed } from './questions/task.js';

export { type ErrorCode, type Fault, type Problem, StickDivisionError } from './base/errors.js';
export type { Quantity } from './numbers/lowest-terms.js';
export type { Unit } from './numbers/notation/units.js';
export type { CurveStep } from './questions/cut/curve/schema.js';
export type { Explanation, PlanRow } from './questions/cut/schema.js';
export type { Method } from './questions/seats/methods/methods.js';
export type { Range, Shard, SplitRow } from './questions/split/schema.js';
export type { ExactNumber } from './request/fields.js';
export type { Strategy } from './solver/strategies.js';
export type { TableReport } from './tables/layout/report-schema.js';
export type {
  Apportionment,
  ApportionRequest,
  CakeDivision,
  CakeRequest,
  Curve,
  CurveRequest,
  DistrictsApportionment,
  DistrictsRequest,
  EvaluateRequest,
  Evaluation,
  Solution,
  SolveRequest,
  Split,
  SplitRequest,
};

/** An answer whose request asked for this field. */
type With<Answer, Field extends keyof Answer> = Answer & Required<Pick<Answer, Field>>;
type Feasible = Extract<Evaluation, { feasible: true }>;
type Listing = { plan: true } | { offsets: true };
type Spanning = { span: true } | { whole: true };
type NotSpanning = { [Field in 'span' | 'whole' | 'reorder']?: false | null | undefined };
type Bounded = 'lowerBound' | 'optimal';

/** The longest length that the sticks give k times, as `POST /solve` answers. Throws a StickDivisionError. */
export function solve(request: SolveRequest & { plan: true; explain: true }): With<Solution, 'plan' | 'explanation'>;
export function solve(request: SolveRequest & { plan: true }): With<Solution, 'plan'>;
export function solve(request: SolveRequest & { explain: true }): With<Solution, 'explanation'>;
export function solve(request: SolveRequest): Solution;
export function solve(request: SolveRequest): Solution {
  return runTimed<Solution>(SolveRequest, solveTask, request);
}

/** What a given length yields, as `POST /evaluate` answers. Throws a StickDivisionError. */
export function evaluate(
  request: EvaluateRequest & { plan: true },
): With<Feasible, 'plan'> | Exclude<Evaluation, Feasible>;
export function evaluate(request: EvaluateRequest): Evaluation;
export function evaluate(request: EvaluateRequest): Evaluation {
  return runTimed<Evaluation>(EvaluateRequest, evaluateTask, request);
}

/** The lengths for a range of k, as `POST /curve` answers. Throws a StickDivisionError. */
export const curve = (request: CurveRequest): Curve => runTimed<Curve>(CurveRequest, curveTask, request);

/** The shortest parts that cover the sticks, as `POST /split` answers. Throws a StickDivisionError. */
export function split(request: SplitRequest & Listing & { reorder: true }): With<Split, 'shards' | Bounded>;
export function split(request: SplitRequest & { reorder: true }): With<Split, Bounded>;
export function split(request: SplitRequest & Listing & Spanning): With<Split, 'shards'>;
export function split(
  request: SplitRequest & NotSpanning & { offsets: true },
): Omit<Split, 'plan'> & { plan: With<SplitRow, 'offsets'>[] };
export function split(request: SplitRequest & NotSpanning & { plan: true }): With<Split, 'plan'>;
export function split(request: SplitRequest): Split;
export function split(request: SplitRequest): Split {
  return runTimed<Split>(SplitRequest, splitTask, request);
}

/** Seats for votes, as `POST /apportion` answers. Throws a StickDivisionError. */
export const apportion = (request: ApportionRequest): Apportionment =>
  runTimed<Apportionment>(ApportionRequest, apportionTask, request);

/** Seats in many districts, as `POST /apportion/districts` answers. Throws a StickDivisionError. */
export const apportionDistricts = (request: DistrictsRequest): DistrictsApportionment =>
  runTimed<DistrictsApportionment>(DistrictsRequest, districtsTask, request);

/** Envy-free shares of a cake, as `POST /cake` answers. Throws a StickDivisionError. */
export const divideCake = (request: CakeRequest): CakeDivision =>
  runTimed<CakeDivision>(CakeRequest, cakeTask, request);

import { apportion as apportionOperation } from './operations/apportion.js';
import { divideCake as cakeOperation } from './operations/cake.js';
import { apportionDistricts as districtsOperation } from './operations/districts.js';
import { evaluate as evaluateOperation } from './operations/evaluate.js';
import { runTimed } from './operations/operation.js';
import { solve as solveOperation } from './operations/solve.js';
import { split as splitOperation } from './operations/split.js';
import type { Apportionment, ApportionRequest } from './schemas/apportion.js';
import type { CakeDivision, CakeRequest } from './schemas/cake.js';
import type { DistrictsApportionment, DistrictsRequest } from './schemas/districts.js';
import type { EvaluateRequest, Evaluation } from './schemas/evaluate.js';
import type { Solution, SolveRequest } from './schemas/solve.js';
import type { Split, SplitRequest } from './schemas/split.js';

export type { Method } from './apportionment/methods.js';
export { type ErrorCode, type Fault, type Problem, StickDivisionError } from './errors.js';
export type { Unit } from './notation/units.js';
export type { Quantity } from './numbers/quantity.js';
export type { ExactNumber } from './schemas/fields.js';
export type { PlanRow } from './schemas/solve.js';
export type { SplitRow } from './schemas/split.js';
export type { TableReport } from './schemas/table-report.js';
export type { Strategy } from './solver/strategies.js';
export type {
  Apportionment,
  ApportionRequest,
  CakeDivision,
  CakeRequest,
  DistrictsApportionment,
  DistrictsRequest,
  EvaluateRequest,
  Evaluation,
  Solution,
  SolveRequest,
  Split,
  SplitRequest,
};

/** The longest length that the sticks give k times, as `POST /solve` answers. Throws a StickDivisionError. */
export const solve = (request: SolveRequest): Solution => runTimed<Solution>(solveOperation, request);

/** What a given length yields, as `POST /evaluate` answers. Throws a StickDivisionError. */
export const evaluate = (request: EvaluateRequest): Evaluation => runTimed<Evaluation>(evaluateOperation, request);

/** The shortest parts that cover the sticks, as `POST /split` answers. Throws a StickDivisionError. */
export const split = (request: SplitRequest): Split => runTimed<Split>(splitOperation, request);

/** Seats for votes, as `POST /apportion` answers. Throws a StickDivisionError. */
export const apportion = (request: ApportionRequest): Apportionment =>
  runTimed<Apportionment>(apportionOperation, request);

/** Seats in many districts, as `POST /apportion/districts` answers. Throws a StickDivisionError. */
export const apportionDistricts = (request: DistrictsRequest): DistrictsApportionment =>
  runTimed<DistrictsApportionment>(districtsOperation, request);

/** Envy-free shares of a cake, as `POST /cake` answers. Throws a StickDivisionError. */
export const divideCake = (request: CakeRequest): CakeDivision => runTimed<CakeDivision>(cakeOperation, request);

import { CAKE } from '../questions/cake/question.js';
import { CURVE } from '../questions/cut/curve/question.js';
import { EVALUATE, SOLVE } from '../questions/cut/question.js';
import type { Question } from '../questions/question.js';
import { APPORTION, APPORTION_DISTRICTS } from '../questions/seats/question.js';
import { SPLIT } from '../questions/split/question.js';

/** Every question that the routes and the command answer, in the order of the help and the API reference. */
export const QUESTIONS: readonly Question[] = [SOLVE, EVALUATE, CURVE, SPLIT, APPORTION, APPORTION_DISTRICTS, CAKE];

export const questionAt = (path: string): Question => QUESTIONS.find((each) => each.path === path) as Question;

/** Whether a name is an option of some table, and so no field of a request. */
export const isTableOption = (name: string): boolean =>
  QUESTIONS.some(({ table }) => table !== undefined && name in table.spec.options);

import { type Choice, StickDivisionError } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { parseMeasure } from '../../numbers/notation/parse-measure.js';
import { isNumber } from '../text/cells.js';
import type { Flaw, Pairing, Question } from './form.js';
import { isGrouped, type Tokens } from './tokens.js';

// The words for what is doubtful or wrong in a typed line.

/** `choices` lead to the other readings, where an option can. */
export interface Remark {
  readonly cause: string;
  readonly choices: readonly Choice[];
}

export const DROP_REMARKS: Choice = { means: 'words after a number can be dropped', set: { remarks: 'drop' } };

/** An option holds for every line, and so do these words. */
export function choiceOf(pairing: Pairing, first: string, second: string): Choice {
  if (pairing === 'lengths')
    return { means: `two numbers such as ${first} and ${second} are both lengths`, set: { countColumn: 'none' } };
  const [role, place] = pairing.split(' ');
  const which = `the ${place === '1' ? `first of two numbers, such as ${first}` : `second of two numbers, such as ${second}`}`;
  return {
    means: `${which}, is ${role === 'count' ? 'the count' : 'part of the name'}`,
    set: { [`${role}Column`]: place },
  };
}

export function wordsFor(pairing: Pairing, first: string, second: string): string {
  const [other, amount] = pairing.endsWith('1') ? [first, second] : [second, first];
  if (pairing === 'lengths') return 'two lengths';
  return pairing.startsWith('count')
    ? `${other} of the length ${amount}`
    : `${amount}, with ${other} as part of its name`;
}

export function remarkOn(question: Question, tokens: Tokens): Remark {
  const text = tokens.textOf(...question.at);
  const saying = (words: string, ...choices: Choice[]): Remark => ({
    cause: `${quote(text)} was read as ${words}`,
    choices,
  });
  switch (question.topic) {
    case 'two numbers': {
      const [first, second] = question.at.map((token) => tokens.textOf(token));
      const choices = [question.taken, ...question.others].map((pairing) => choiceOf(pairing, first, second));
      // In a table of one column, `8' - 3` is feet and inches.
      if (isNumber(text)) choices.push({ means: `${quote(text)} is one length`, set: { delimiter: 'tab' } });
      const cause = `${quote(tokens.textOf(0, tokens.length - 1))} was read as ${wordsFor(question.taken, first, second)}.`;
      return { cause, choices };
    }
    case 'no unit':
      return saying('a label, since it is no unit. Put a label first, before a colon.', DROP_REMARKS);
    case 'inches':
      return saying('inches. Put a label first, before a colon.');
    case 'name':
      return saying('a name, though it has numbers. Give each entry a line of its own, with its name before a colon.');
    case 'section':
      return saying('a label, and not as a count. Put a label first, before a colon.');
  }
}

/** For digits that were read as several numbers, and may be one. */
export function remarkOnParted(text: string): Remark {
  const choices = [{ means: 'it is one', set: { decimal: 'point' } }];
  if (text.includes(' ') || isGrouped(text)) return { cause: `${quote(text)} was read as several numbers.`, choices };
  return { cause: `${quote(text)} was read as two numbers, since others have a decimal point.`, choices: [] };
}

export function remarkOnFlaw({ flaw, at }: Flaw, tokens: Tokens, isVotes: boolean): Remark {
  const text = tokens.textOf(...at);
  const line = quote(tokens.textOf(0, tokens.length - 1));
  const example = isVotes
    ? 'Green Party: 360, with a colon after the name'
    : 'Oak: 3 x 2400, with the label before a colon';
  const unreadable = `${isVotes ? line : quote(text)} cannot be read. Write it as in ${example}.`;
  const causes = {
    unreadable,
    'two numbers': unreadable,
    'no number': flaw === 'no number' ? (faultOf(text) ?? unreadable) : '',
    'no length': `${quote(text)} has no length. Write one after the colon.`,
    'two labels': `${line} has two labels. Give each its own line.`,
    remark: `${quote(text)} is not a number. Write only the votes after the name.`,
  };
  const pairings: Pairing[] = flaw === 'two numbers' ? ['name 1', 'name 2'] : [];
  return {
    cause: causes[flaw],
    choices: pairings.map((each) => choiceOf(each, tokens.textOf(at[0]), tokens.textOf(at[1]))),
  };
}

/** The parser says best what is wrong with a lone word. */
function faultOf(word: string): string | undefined {
  try {
    if (!/[x×*]/i.test(word)) parseMeasure(word);
  } catch (error) {
    if (!(error instanceof StickDivisionError)) throw error;
    return error.message;
  }
  return undefined;
}

import { parseArgs } from 'node:util';
import type { TProperties } from '@sinclair/typebox';
import { flagName } from '../base/text.js';

export const isSwitch = (schema: TProperties[string]): boolean => schema.type.includes('boolean');

/** The flags that a command line may have, by the names of their fields, and the errors for those that it may not. */
export interface FlagSyntax {
  readonly flags: TProperties;
  readonly shortFlags: Readonly<Record<string, string>>;
  unknown(typed: string, index: number): Error;
}

/** An operand has no `field`. A switch has no `value`, unless one follows an equals sign. */
export interface Argument {
  readonly index: number;
  readonly field?: string;
  readonly typed: string;
  readonly value?: string | undefined;
  readonly isNegated?: boolean;
}

/** Steps through a command line. A flag that takes a value and is followed by another flag has none. */
export function* argumentsIn(args: string[], { flags, shortFlags, unknown }: FlagSyntax): Iterable<Argument> {
  const fields = new Map(Object.keys(flags).map((field) => [flagName(field).replace(/^--?/, ''), field]));
  for (const [field, letter] of Object.entries(shortFlags)) fields.set(letter, field);
  const options = Object.fromEntries(
    [...fields].map(([name, field]) => [name, { type: isSwitch(flags[field]) ? 'boolean' : 'string' } as const]),
  );
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    const { index } = token;
    if (token.kind === 'positional') yield { index, typed: token.value };
    if (token.kind !== 'option') continue;
    const negated = fields.get(token.name.replace(/^no-/, ''));
    const field = fields.get(token.name) ?? (negated !== undefined && isSwitch(flags[negated]) ? negated : undefined);
    const [typed] = args[index].split('=');
    // A long flag with one dash, such as -offsets, would else be -o with the value "ffsets".
    if (field === undefined || /^-[a-z][a-z-]+$/i.test(typed)) throw unknown(typed, index);
    const value = !token.inlineValue && /^-[-a-z]/.test(token.value ?? '') ? undefined : token.value;
    yield { index, field, typed: token.rawName, value, isNegated: !fields.has(token.name) };
  }
}

/** With more close names than this, none is suggested. */
const MOST_SUGGESTIONS = 3;

const lettersOf = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/**
 * "Did you mean --port?" for a mistyped flag or subcommand, or undefined if no known name is close. Case and dashes do
 * not count, and one letter in three may be wrong. Failing that, the start of a name will do: "eval" for "evaluate".
 */
export function didYouMean(given: string, known: readonly string[]): string | undefined {
  const typed = lettersOf(given);
  if (typed === '') return undefined;
  const distances = known.map(lettersOf).map((name) => {
    const allowed = Math.floor(name.length / 3);
    const edits = typed.length > name.length + allowed ? Number.POSITIVE_INFINITY : editDistance(typed, name);
    return edits <= allowed ? edits : Number.POSITIVE_INFINITY;
  });
  const least = Math.min(...distances);
  const likely = known.filter((name, index) =>
    Number.isFinite(least) ? distances[index] === least : lettersOf(name).startsWith(typed),
  );
  return likely.length > 0 && likely.length <= MOST_SUGGESTIONS ? `Did you mean ${likely.join(' or ')}?` : undefined;
}

/** The fewest edits from one word to another. An edit adds, drops or replaces a letter, or swaps two neighbours. */
function editDistance(from: string, to: string): number {
  const edits = Array.from({ length: from.length + 1 }, (_, i) =>
    Array.from({ length: to.length + 1 }, (_, j) => i + j),
  );
  for (let i = 1; i <= from.length; i++) {
    for (let j = 1; j <= to.length; j++) {
      const replacing = edits[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      edits[i][j] = Math.min(replacing, edits[i - 1][j] + 1, edits[i][j - 1] + 1);
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1])
        edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
    }
  }
  return edits[from.length][to.length];
}

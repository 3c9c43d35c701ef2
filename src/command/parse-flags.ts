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

import { type Fault, withFaults } from '../base/errors.js';
import { measureIn } from '../numbers/notation/parse-measure.js';
import { isBytes, isImperial, type Unit } from '../numbers/notation/units.js';
import { write } from './common/elements.js';
import type { FormValues, Tab } from './common/state.js';
import type { Field } from './common/tab.js';
import { formFieldsOf } from './form.js';

/** Whether this is a number that lacks a unit. 0 needs none. */
export function isBare(text: string): boolean {
  const measure = measureIn(text);
  return measure !== undefined && measure.unit === undefined && measure.amount.n > 0n;
}

/** The units that a bare number in the field may have: none if the list has none, and two if it mixes systems. */
function unitsFor({ bareUnit }: Field, chosen: string, ofList: readonly Unit[]): string[] {
  if (bareUnit === 'list' || ofList.some(isBytes)) return chosen ? [chosen] : ofList.slice(0, 1);
  return [...new Set(ofList.map((unit) => (isImperial(unit) ? 'in' : 'mm')))];
}

/** Gives each bare length of the form its unit, and shows that in its field. With stock in feet, `1/8` is `1/8 in`. */
export function giveUnits(tab: Tab, values: FormValues, ofList: readonly Unit[]): FormValues {
  const given = { ...values };
  const doubts: Fault[] = [];
  for (const field of formFieldsOf(tab).filter(({ name, bareUnit }) => bareUnit && name in values)) {
    const { name } = field;
    const text = values[name];
    const units = unitsFor(field, values.unit, ofList);
    write(`${tab}-${name}-unit`, units.length === 1 && (text === '' || isBare(text)) ? units[0] : '');
    if (!isBare(text)) continue;
    if (units.length === 1) given[name] = `${text} ${units[0]}`;
    if (units.length > 1)
      doubts.push({
        pointer: `/${name}`,
        detail: 'The list has both metric and imperial lengths, so this needs a unit.',
        choices: units.map((unit) => ({ means: `it is ${text} ${unit}`, set: { [name]: `${text} ${unit}` } })),
      });
  }
  if (doubts.length > 0) throw withFaults('INVALID_REQUEST', doubts);
  return given;
}

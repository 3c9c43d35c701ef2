import type { Clock } from './format-code.js';

const SECONDS_A_DAY = 86_400;
/** The number that a workbook stores for 1970-01-01, where days count from 1900. */
const DAY_OF_1970 = 25_569;
const DAYS_FROM_1900_TO_1904 = 1462;
const DAY_OF_10000 = 2_958_466;
/** Spreadsheets count 29 February 1900, a day that did not exist. */
const FALSE_LEAP_DAY = 60;

const twoDigits = (count: number): string => String(Math.floor(count)).padStart(2, '0');

function timeOf(seconds: number): string {
  const minutes = `${twoDigits(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}`;
  return seconds % 60 === 0 ? minutes : `${minutes}:${twoDigits(seconds % 60)}`;
}

function dateOf(day: number): string {
  if (day === FALSE_LEAP_DAY) return '1900-02-29';
  const since1970 = day - DAY_OF_1970 + Number(day > 0 && day < FALSE_LEAP_DAY);
  return new Date(since1970 * SECONDS_A_DAY * 1000).toISOString().slice(0, 10);
}

/** A count of days in ISO form, such as `2024-03-01` or `10:15`, which can be a label but never a number. */
export function showDays(days: number, clock: Clock, isFrom1904: boolean): string {
  if (!(days > -600_000 && days < DAY_OF_10000 - (isFrom1904 ? DAYS_FROM_1900_TO_1904 : 0))) return 'invalid date';
  const seconds = Math.round(days * SECONDS_A_DAY);
  if (clock === 'elapsed') return (seconds < 0 ? '-' : '') + timeOf(Math.abs(seconds));
  const day = Math.floor(seconds / SECONDS_A_DAY);
  const time = timeOf(seconds - day * SECONDS_A_DAY);
  if (clock === 'time') return time;
  const date = dateOf(isFrom1904 ? day + DAYS_FROM_1900_TO_1904 : day);
  return clock === 'date' ? date : `${date} ${time}`;
}

/** The same form for a date that is stored as text, as strict OOXML does: `2024-03-01T10:15:00.000Z`. */
export function showIsoDate(stored: string, clock: Clock | undefined): string {
  const [, date, minutes, seconds = ':00'] = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d:\d\d)(:\d\d)?)?/.exec(stored) ?? [];
  const time = (minutes ?? '00:00') + (seconds === ':00' ? '' : seconds);
  if (date === undefined) return minutes === undefined ? `date ${stored}` : time;
  if (clock === 'time') return time;
  return clock === 'date' || (clock !== 'date and time' && time === '00:00') ? date : `${date} ${time}`;
}

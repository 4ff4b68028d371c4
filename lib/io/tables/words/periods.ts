import type { Value } from '../../sheet';
import { dateReadings } from './dates';
import { weekNamed } from './weeks';

export const PERIOD_NUMBER = /^\d{1,7}(?:[.,]0{1,2})?$/;

export const isDate = (value: Value): boolean =>
  value instanceof Date || Object.keys(dateReadings(String(value).trim())).length > 0;

export const looksLikePeriod = ({ value, text }: { value: Value; text: string }): boolean =>
  isDate(value) || PERIOD_NUMBER.test(text) || weekNamed(text) !== undefined;

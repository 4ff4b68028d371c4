import type { english } from '../en';
import { causes } from './causes';
import { desk } from './desk';
import { example } from './example';
import { formats } from './formats';
import { holding } from './holding';
import { place, reading } from './reading';
import { report } from './report';
import { terms } from './terms';

export const portuguese: typeof english = {
  ...formats,
  code: 'pt',
  name: 'Português',
  place,
  terms,
  sayings: { ...reading, ...causes, ...holding },
  report,
  desk,
  example,
};

import type { Catalogue } from '../language/catalogue';

/** Desks are shared by pages in any language, so what they have to say is put into words late. */
export type Saying = (words: Catalogue) => string;

/** Why something that the planner asked for was not done. */
export class Objection extends Error {
  constructor(readonly say: Saying) {
    super('The desk objects.');
  }
}

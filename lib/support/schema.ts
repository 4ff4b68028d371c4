import { z } from 'zod';
import { type Fault, InputError } from './errors';
import { didYouMean, nearestName, quote } from './text';

type Issue = z.core.$ZodIssue;
type Complaint = { error: (issue: { input?: unknown }) => string };

/** One message for every way in which a value can miss its description. */
export const mustBe = (description: string): Complaint => ({
  error: ({ input }) =>
    input === undefined ? `missing; must be ${description}` : `must be ${description}, not ${quote(input)}`,
});

export const numberThat = (description: string, holds: (value: number) => boolean): z.ZodType<number> =>
  z.custom<number>((value) => typeof value === 'number' && holds(value), mustBe(description));

export const wholeNumber = (least: number, most = Number.MAX_SAFE_INTEGER): z.ZodType<number> =>
  numberThat(
    most === Number.MAX_SAFE_INTEGER ? `a whole number, at least ${least}` : `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  ).meta({ type: 'integer', minimum: least, maximum: most });

export const oneOf = <const T extends string>(...choices: T[]): z.ZodType<T> =>
  z.enum(choices, mustBe(choices.map(quote).join(' or ')));

export const listOf = <T extends z.ZodType>(item: T): z.ZodArray<T> => z.array(item, mustBe('a list'));

/** An object in which a misspelt field is a fault that suggests the right name. */
export const fields = <T extends z.ZodRawShape>(shape: T): z.ZodObject<T, z.core.$strict> =>
  z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => `unknown field${didYouMean(nearestName(key, Object.keys(shape)))}`).join('\0')
        : mustBe('an object').error(issue),
  });

export const placeOf = (path: readonly PropertyKey[]): string =>
  path.map((step, index) => (typeof step === 'number' ? `[${step}]` : `${index ? '.' : ''}${String(step)}`)).join('');

function faultsOfIssue(issue: Issue, outer: PropertyKey[]): Fault[] {
  const path = [...outer, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    const messages = issue.message.split('\0');
    return issue.keys.map((key, index) => ({ place: placeOf([...path, key]), message: messages[index] }));
  }
  // Of "a number or a list", the reading that got inside the value is the one that was meant.
  const meant = issue.code === 'invalid_union' && issue.errors.find((issues) => issues[0].path.length > 0);
  return meant
    ? meant.flatMap((inner) => faultsOfIssue(inner, path))
    : [{ place: placeOf(path), message: issue.message }];
}

export const faultsIn = (error: z.ZodError | undefined, root?: string): Fault[] =>
  error?.issues.flatMap((issue) => faultsOfIssue(issue, root ? [root] : [])) ?? [];

export function assertValid(schema: z.ZodType, input: unknown, root?: string): void {
  const faults = faultsIn(schema.safeParse(input).error, root);
  if (faults.length) throw new InputError(faults);
}

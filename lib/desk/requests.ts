// What a page sends.
import { z } from 'zod';
import { editSchema } from './edits';
import { clockTimeSchema, settingsSchema } from './settings';

const MOST_FILES = 100;

export const TABS = [
  'schedule',
  'news',
  'late',
  'changes',
  'stock',
  'loads',
  'costs',
  'whatIf',
  'sheets',
  'columns',
] as const;

const text = z.string().max(1000);
const orBlank = text.default('');

/** What the page is looking at. The browser keeps it, so each tab has its own. */
const viewSchema = z.object({
  tab: z.enum(TABS).catch('schedule'),
  /** The accepted plan, although there is a draft. */
  accepted: orBlank,
  /** Labels: of the first day that is shown, and of the last one that gets sheets. */
  day: orBlank,
  lastDay: orBlank,
  line: orBlank,
  product: orBlank,
  find: orBlank,
  editor: z.enum(['lot', 'close', 'crew', 'order']).optional().catch(undefined),
  lotProduct: orBlank,
  lotLine: orBlank,
  lotDay: orBlank,
});

export type View = z.infer<typeof viewSchema>;

const named = <Name extends string>(...names: Name[]): { action: z.ZodEnum<{ [N in Name]: N }> } => ({
  action: z.enum(names),
});

const actionSchema = z.discriminatedUnion('action', [
  z.object({
    ...named('show'),
    view: viewSchema.prefault({ tab: 'schedule' }),
    /** Of what the page shows already. */
    revision: text.optional(),
    hadPlant: z.boolean().default(false),
  }),
  z.object({
    ...named('read'),
    files: z
      .array(z.object({ name: z.string().max(255), base64: z.string() }))
      .max(MOST_FILES)
      .default([]),
    ...settingsSchema.omit({ startTimes: true }).partial().shape,
  }),
  z.object({ ...named('startTime'), line: text, time: clockTimeSchema }),
  z.object({
    ...named('correct'),
    table: text,
    heading: orBlank,
    means: orBlank,
    unit: orBlank,
    keep: orBlank,
  }),
  z.object(named('plan', 'planAfresh', 'stop')),
  z.object({
    ...named('whatIf'),
    subject: text.regex(/^(resource|line):/).optional(),
    amount: z.coerce.number().default(0),
  }),
  z.object({ ...named('accept', 'undo'), id: z.uuid() }),
  z.object({ ...named('edit'), edit: editSchema }),
]);

export const requestSchema = z.intersection(
  /** A tab that was copied has a desk of its own from its first change on. */
  z.object({ desk: z.uuid(), copyOf: z.uuid().optional() }),
  actionSchema,
);

export type DeskRequest = z.infer<typeof requestSchema>;

export type RequestTo<Action extends DeskRequest['action']> = Extract<DeskRequest, { action: Action }>;

// A desk's state on disk. desk.json is written after all that it names, so a crash leaves the old state or the new.
import { mkdir, realpath } from 'node:fs/promises';
import { z } from 'zod';
import { isFolder, readBytes, refuseFileError } from '../../io/files';
import { readJson, toJson } from '../../io/json';
import { fileAt } from '../../io/source';
import { relocated } from '../../language/phrase';
import { periodLabelsOf } from '../../problem/plant';
import { dayOfIsoDate, isoDate, localDayOf } from '../../support/calendar';
import { type Fault, InputError, refuse } from '../../support/errors';
import { parseValid } from '../../support/schema';
import { madeEditSchema } from '../edits';
import { settingsSchema } from '../settings';
import { BLANK_STATE, type DeskState, type Planned } from '../state';
import { type TrayFile, trayFile } from '../tray';
import { correctionsCsv, readCorrections } from './corrections-file';
import { OwnFiles } from './own-files';
import { entryOf, type PlanEntry, planEntrySchema, readPlan, writePlan } from './plan-files';
import { UsersFiles } from './users-files';

const INDEX = 'desk.json';
const CORRECTIONS = 'columns.csv';
/** Drafts begin with an id and uploads with a key, as do their unfinished copies after a dot. */
const DISPOSABLE = /^\.?[\da-f-]{24}/;

const indexSchema = z.object({
  format: z.literal(1),
  settings: settingsSchema,
  uploads: z.object({ files: z.array(z.object({ name: z.string(), file: z.string() })), over: z.string() }).optional(),
  edits: z.array(madeEditSchema),
  accepted: planEntrySchema.optional(),
  drafts: z.array(planEntrySchema),
});

type Index = z.infer<typeof indexSchema>;

/** The name that it came with is only a hint. */
const fileOfUpload = ({ name, key }: TrayFile): string => `uploads/${key}-${name.replace(/[^\w.-]+/g, '_').slice(-80)}`;

export class Folder {
  readonly users: UsersFiles;
  /** Why files that desk.json names could not be read. */
  lost: Fault[] = [];
  private readonly own: OwnFiles;
  private onDisk: { stamps: string; state: DeskState; acceptedStem?: string } = { stamps: '', state: BLANK_STATE };

  /** Makes the folder, if its parent exists. */
  static async open(path: string): Promise<Folder> {
    await mkdir(path).catch((error) => error.code === 'EEXIST' || refuseFileError(path, error));
    if (!(await isFolder(path))) refuse(path, 'is not a folder; give the folder that holds the workbook');
    return new Folder(await realpath(path));
  }

  private constructor(readonly path: string) {
    this.users = new UsersFiles(path);
    this.own = new OwnFiles(path);
  }

  /** Nothing, unless someone else has written since the last load or save. */
  async load(): Promise<DeskState | undefined> {
    const stamps = await this.stamps();
    if (stamps === this.onDisk.stamps) return undefined;
    const index = await this.readIndex();
    const hasCorrections = await this.own.stampOf(CORRECTIONS);
    const corrections = hasCorrections ? await readCorrections(await this.own.pathOf(CORRECTIONS)) : [];
    this.lost = [];
    const state = { ...(index ? await this.stateOf(index) : BLANK_STATE), corrections };
    this.onDisk = { stamps, state, acceptedStem: index?.accepted?.stem };
    return state;
  }

  async save(state: DeskState): Promise<void> {
    const { settings, corrections, uploads, edits, accepted, drafts } = state;
    const before = this.onDisk.state;
    const draftStem = ({ id }: Planned): string => `drafts/${id}`;
    for (const draft of drafts) if (!before.drafts.includes(draft)) await writePlan(this.own, draft, draftStem(draft));
    if (uploads && uploads !== before.uploads)
      await this.own.write(uploads.files.map((file) => ({ name: fileOfUpload(file), content: file.bytes })));
    const acceptedStem = accepted && (await this.keepAccepted(accepted));
    const index: Index = {
      format: 1,
      settings,
      uploads: uploads && {
        files: uploads.files.map((file) => ({ name: file.name, file: fileOfUpload(file) })),
        over: uploads.over,
      },
      edits,
      accepted: accepted && entryOf(accepted, acceptedStem!),
      drafts: drafts.map((draft) => entryOf(draft, draftStem(draft))),
    };
    await this.own.write([
      ...(corrections === before.corrections
        ? []
        : [{ name: CORRECTIONS, content: await correctionsCsv(corrections) }]),
      { name: INDEX, content: toJson(index) },
    ]);
    this.onDisk = { stamps: await this.stamps(), state, acceptedStem };
    if (accepted !== before.accepted) this.lost = [];
    await this.removeUnnamed(index);
  }

  private async stamps(): Promise<string> {
    return `${await this.own.stampOf(INDEX)}, ${await this.own.stampOf(CORRECTIONS)}`;
  }

  private async readIndex(): Promise<Index | undefined> {
    if (!(await this.own.stampOf(INDEX))) return undefined;
    const path = await this.own.pathOf(INDEX);
    const json = await readJson(fileAt(path));
    try {
      return parseValid(indexSchema, json);
    } catch (error) {
      throw new InputError((error as InputError).faults.map((fault) => relocated(fault, `${path}, ${fault.place}`)));
    }
  }

  private async stateOf({ settings, uploads, edits, accepted, drafts }: Index): Promise<DeskState> {
    const asLost = (error: unknown): undefined => {
      if (!(error instanceof InputError)) throw error;
      this.lost.push(error.faults[0]);
    };
    const planOf = (entry: PlanEntry): Promise<Planned | undefined> => readPlan(this.own, entry).catch(asLost);
    const reads = uploads?.files.map(async ({ name, file }) =>
      trayFile(name, await readBytes(await this.own.pathOf(file))),
    );
    const files = reads && (await Promise.all(reads).catch(asLost));
    return {
      settings,
      corrections: [],
      uploads: files && { files, over: uploads!.over },
      edits,
      accepted: accepted && (await planOf(accepted)),
      drafts: (await Promise.all(drafts.map(planOf))).filter((draft) => draft !== undefined),
    };
  }

  /** Under its first day, and never in place of another. Returns its stem. */
  private async keepAccepted(plan: Planned): Promise<string> {
    const { state, acceptedStem } = this.onDisk;
    if (state.accepted?.id === plan.id) return acceptedStem!;
    const day = isoDate(dayOfIsoDate(periodLabelsOf(plan.problem)[0]) ?? localDayOf(new Date(plan.madeAt)));
    let stem = `plans/${day}`;
    for (let copy = 2; await this.own.stampOf(`${stem}.json`); copy++) stem = `plans/${day}-${copy}`;
    await writePlan(this.own, plan, stem);
    return stem;
  }

  private async removeUnnamed({ uploads, drafts }: Index): Promise<void> {
    const named = [...drafts.map(({ stem }) => stem), ...(uploads?.files.map(({ file }) => file) ?? [])];
    for (const folder of ['drafts', 'uploads'])
      await this.own.removeFrom(
        folder,
        (name) => DISPOSABLE.test(name) && !named.some((start) => `${folder}/${name}`.startsWith(start)),
      );
  }
}

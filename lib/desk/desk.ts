import type { Correction } from '../io/tables/reading/corrections';
import { periodLabelsOf } from '../problem/plant';
import { today } from '../support/calendar';
import { messageOf } from '../support/errors';
import { type Edited, hasPassed, type MadeEdit, withEdits } from './edits';
import type { Folder } from './folder/folder';
import { NO_PLANT, type UsersPlant } from './folder/users-files';
import { keyOf } from './key';
import { type DataRequest, type PlantData, readPlantData } from './plant-data';
import { Searches } from './searches';
import { BLANK_STATE, type DeskState, type Planned } from './state';
import { type DroppedPlan, keyOfFiles, type TrayFile } from './tray';

/** The plant that a search would be for. */
export interface EditedPlant extends Edited {
  key: string;
}

/** One plant's state, kept in step with its files and its folder. Changes take their turns. */
export class Desk {
  readonly searches = new Searches(() => this.touch());
  data: PlantData = { files: [], faults: [], warnings: [] };
  /** Absent while the data has faults. */
  edited?: EditedPlant;
  /** The latest result, if it has no plan. */
  failed?: Planned;
  dropped?: DroppedPlan;
  /** Why the state is not on disk. */
  unsaved?: string;
  /** Rises with every change that a page could show. */
  revision = 0;
  private users: UsersPlant = NO_PLANT;
  private dataKey = '';
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly folder?: Folder,
    public state: DeskState = BLANK_STATE,
  ) {}

  /** Those whose day has not passed. */
  get edits(): MadeEdit[] {
    const [first = ''] = this.data.problem ? periodLabelsOf(this.data.problem) : [];
    return this.state.edits.filter((edit) => !hasPassed(edit, first));
  }

  touch(): void {
    this.revision++;
  }

  /** Whether it is for today's data and edits. */
  isCurrent(planned?: Planned): planned is Planned {
    return planned !== undefined && planned.editedKey === this.edited?.key;
  }

  uploadsOf(files: TrayFile[]): DeskState['uploads'] {
    return { files, over: keyOfFiles(this.users.files) };
  }

  /** What the data would be with these corrections. */
  dataWith(corrections: Correction[]): Promise<PlantData> {
    return readPlantData(this.dataRequest(corrections));
  }

  /** Takes in what has changed in the folder, and a new day. */
  refresh(): Promise<void> {
    return this.inTurn(() => this.catchUp());
  }

  change(changesTo: (state: DeskState) => Partial<DeskState> | Promise<Partial<DeskState>>): Promise<void> {
    return this.inTurn(async () => {
      await this.catchUp();
      const { edits } = this.state;
      const changes = await changesTo(this.state);
      this.state = { ...this.state, ...changes };
      await this.save();
      if ((await this.readData()) || this.state.edits !== edits) this.applyEdits();
      this.touch();
    });
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }

  private async catchUp(): Promise<void> {
    const loaded = await this.folder?.load();
    if (loaded) this.state = loaded;
    if (this.unsaved) await this.save();
    this.users = (await this.folder?.users.plant()) ?? NO_PLANT;
    if ((await this.readData()) || loaded) this.applyEdits();
  }

  /** A plan that took a minute to find stays on the page when the disk is full. */
  private async save(): Promise<void> {
    const unsaved = await this.folder?.save(this.state).then(() => undefined, messageOf);
    if (Boolean(unsaved) !== Boolean(this.unsaved)) this.touch();
    this.unsaved = unsaved;
  }

  private dataRequest(corrections: Correction[]): DataRequest {
    const { users, folder } = this;
    const { uploads, settings } = this.state;
    return {
      files: uploads?.over === keyOfFiles(users.files) ? uploads.files : users.files,
      corrections: [...users.corrections, ...corrections],
      from: settings.from,
      to: settings.to,
      locale: settings.locale,
      today: folder && today(),
    };
  }

  /** Resolves to whether there was anything new to read. */
  private async readData(): Promise<boolean> {
    const request = this.dataRequest(this.state.corrections);
    const { faults } = this.users;
    const key = keyOf({ ...request, files: request.files.map((file) => [file.name, file.key]), faults, day: today() });
    if (key === this.dataKey) return false;
    const data = await readPlantData(request);
    this.data = data.files.length > 0 ? data : { ...data, faults };
    this.dataKey = key;
    return true;
  }

  private applyEdits(): void {
    this.edited = this.editedWith(this.edits);
    this.touch();
  }

  editedWith(edits: readonly MadeEdit[]): EditedPlant | undefined {
    const edited = this.data.problem && withEdits(this.data.problem, edits);
    return edited && { ...edited, key: keyOf(edited.problem) };
  }
}

// All that a desk remembers. Nothing in it is changed in place.
import type { Correction } from '../io/tables/reading/corrections';
import type { Result } from '../plan/types';
import type { Problem } from '../problem/types';
import type { MadeEdit } from './edits';
import { type Reluctance, type Settings, USUAL_SETTINGS } from './settings';
import type { TrayFile } from './tray';

/** A result, and what it came from. */
export interface Planned {
  id: string;
  /** As an ISO time. */
  madeAt: string;
  /** The plant as it was read. */
  data: Problem;
  /** Of its files, and of the plant with its edits. */
  filesKey: string;
  editedKey: string;
  /** As it was solved: edited, and held to the accepted plan. */
  problem: Problem;
  holding?: { reluctance: Reluctance; changeCost: number };
  result: Result;
  /** The edit that led to it from the plan before. */
  byEdit?: string;
}

export interface DeskState {
  settings: Settings;
  corrections: Correction[];
  /** They stand in for the folder's own files, as long as those have this key. */
  uploads?: { files: TrayFile[]; over: string };
  edits: MadeEdit[];
  accepted?: Planned;
  /** Plans since then, the latest last. The others are for undoing edits. */
  drafts: Planned[];
}

export const BLANK_STATE: DeskState = { settings: USUAL_SETTINGS, corrections: [], edits: [], drafts: [] };

export const latestOf = ({ drafts, accepted }: DeskState): Planned | undefined => drafts.at(-1) ?? accepted;

/** For more that is known of a plan, wherever it is by now. */
export function withRevised(
  { accepted, drafts }: DeskState,
  id: string,
  revise: (planned: Planned) => Planned,
): Partial<DeskState> {
  const revised = (planned: Planned): Planned => (planned.id === id ? revise(planned) : planned);
  return { accepted: accepted && revised(accepted), drafts: drafts.map(revised) };
}

import { type Phrase, say } from '../../language/phrase';
import type { Cause } from '../../plan/types';

export const causeOf = (phrases: Phrase[], subject: Omit<Cause, 'message' | 'phrases'> = {}): Cause => ({
  message: say(phrases),
  ...subject,
  phrases,
});

/** For causes that come from demand that must be met. */
export const withWayOut = (causes: Cause[]): Cause[] =>
  causes.map((cause, index) => {
    if (index < causes.length - 1) return cause;
    const phrases: Phrase[] = [...(cause.phrases as Phrase[]), ['wayOut']];
    return { ...cause, message: say(phrases), phrases };
  });

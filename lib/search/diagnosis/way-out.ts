import type { Cause } from '../../plan/types';

const WAY_OUT = 'A shortage cost on the products gives a plan anyway, which shows what goes undelivered.';

/** For causes that come from demand that must be met. */
export const withWayOut = (causes: Cause[]): Cause[] =>
  causes.map((cause, index) =>
    index < causes.length - 1 ? cause : { ...cause, message: `${cause.message} ${WAY_OUT}` },
  );

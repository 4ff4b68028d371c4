import type { NativeTimings } from '../../milp/addon';
import type { Timing } from '../../problem/timing';
import { largest } from '../../support/collections';

/** Those with fewer charges than others get some that cost nothing. */
export function toNativeTimings(timings: readonly Timing[]): NativeTimings {
  const charges = largest(timings.map((timing) => timing.charges.length));
  const stride = 3 + 3 * charges;
  const numbers = new Float64Array(stride * timings.length);
  timings.forEach((timing, index) => {
    let at = stride * index;
    numbers[at++] = timing.ready;
    numbers[at++] = timing.firstDay;
    numbers[at++] = timing.lastDay;
    for (const { day, perDay, floor } of timing.charges) {
      numbers[at++] = day;
      numbers[at++] = perDay;
      numbers[at++] = floor;
    }
  });
  return { charges, numbers };
}

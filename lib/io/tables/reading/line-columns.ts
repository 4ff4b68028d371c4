// The lines table, in which any heading may be a resource's name.
import { fold } from '../../../support/text';
import type { Cell } from '../grid/table';
import { nameKey } from '../words/names';
import { LINE_FIELDS, USES_PREFIX } from '../words/vocabulary';
import { holdsFigures, resembles } from './likeness';
import type { Matcher } from './matcher';
import { settleColumn } from './settle';

export function matchLines(matcher: Matcher, resourceIds: readonly string[], hasCapacityTable: boolean): void {
  const used = new Set<string | undefined>();
  const claimResources = (idOf: (name: string, heading: Cell) => string | undefined): void => {
    for (const heading of matcher.unclaimed()) {
      const id = idOf(matcher.nameOf(heading), heading);
      if (id === undefined) continue;
      if (used.has(id)) matcher.fault(heading, ['resourceTwice', id]);
      used.add(id);
      matcher.columns[matcher.claim(heading, 'uses')].resource = id;
    }
  };
  const called = (name: string): string | undefined => {
    const matches = resourceIds.includes(name) ? [name] : resourceIds.filter((id) => fold(id) === fold(name));
    return matches.length === 1 ? matches[0] : undefined;
  };
  // Marked resources first. A resource's own name gives way only to the usual name of one of the line's columns.
  claimResources((name) => (USES_PREFIX.test(name) ? called(name.replace(USES_PREFIX, '')) : undefined));
  claimResources((name, heading) => (matcher.meaningOf(heading).isLoose ? called(name) : undefined));
  // Format 1 wrote a resource called "overtime" without the mark.
  claimResources((name, heading) =>
    matcher.meaningOf(heading).columns[0]?.startsWith('overtime') && !used.has(called(name)) ? called(name) : undefined,
  );
  matcher.required('line', 'id', 'name');
  matcher[hasCapacityTable ? 'optional' : 'required']('capacity');
  for (const field of [...LINE_FIELDS, 'overtime'] as const) matcher.optional(field);
  claimResources(called);
  claimResources((name) => resourceIds.find((id) => !used.has(id) && nameKey(id) === nameKey(name)));

  for (const heading of matcher.unclaimed()) {
    if (matcher.said.has(heading.column)) continue;
    const name = heading.text.replace(USES_PREFIX, '');
    const meant = resourceIds.find((id) => !used.has(id) && resembles(name, id));
    if ((meant || name !== heading.text) && holdsFigures(matcher.table, heading.column))
      matcher.fault(heading, ['strayResource', name, meant], settleColumn(heading, { means: 'ignore' }));
  }
}

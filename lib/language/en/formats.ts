import { formatsOf } from '../formats';

export const formats = formatsOf({
  locale: 'en',
  decimalMark: '.',
  weekdays: ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'],
  datePattern: 'yyyy-mm-dd',
  and: 'and',
  more: (count) => `${count} more`,
});

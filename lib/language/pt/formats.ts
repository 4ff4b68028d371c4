import { formatsOf } from '../formats';

export const formats = formatsOf({
  locale: 'pt-BR',
  decimalMark: ',',
  weekdays: ['dom.', 'seg.', 'ter.', 'qua.', 'qui.', 'sex.', 'sáb.'],
  datePattern: 'dd/mm/yyyy',
  and: 'e',
  more: (count) => `mais ${count}`,
});

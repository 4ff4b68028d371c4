import { quote } from '../../support/text';
import type { Dates, causes as english, FirmObstacle, Obstacle, Rival, Shortfall } from '../en/causes';
import { formats } from './formats';

const { number, count, list, date } = formats;

const CLOSED = {
  shut: 'está parada',
  'pinned closed': 'está fixada como fechada',
  frozen: 'está congelada',
  barred: 'está vetada para o produto',
};

const during = ([first, last]: Dates): string =>
  first === last ? `no período ${date(first)}` : `nos períodos de ${date(first)} a ${date(last)}`;

function obstacle(what: Obstacle): string {
  if (what.kind === 'time')
    return `tem ${number(what.limit)} de tempo, e ${what.withLot ? 'o setup e o menor lote levam' : 'só o setup leva'} ${number(what.time)}`;
  if (what.kind === 'resource')
    return `precisa de ${number(what.need)} de ${what.resource}, e só há ${number(what.left)}${what.hasPins ? ' além do que usam as linhas fixadas' : ''}`;
  return what.kind === 'no setups' ? 'não pode fazer nenhum setup' : CLOSED[what.kind];
}

function firmObstacle(what: FirmObstacle): string {
  if (what.kind === 'setups') return `só pode fazer ${count(what.most, 'produto')}`;
  if (what.kind === 'time')
    return `isso leva ${number(what.time)} de tempo, com os setups, e ela tem ${number(what.limit)}`;
  return what.kind === 'changeovers'
    ? `eles deixam só ${number(what.left)} de tempo para as trocas`
    : CLOSED[what.kind];
}

const shortfall = (what: Shortfall): string =>
  what.kind === 'setups'
    ? `${count(what.setups, 'setup')}, mas ela só pode fazer ${what.allowed} (${what.perPeriod} por período)`
    : `${number(what.time)} de tempo, com os setups, mas ela tem ${number(what.available)}` +
      `${what.hasOvertime ? ' com todas as horas extras' : ''}${what.hasFirmLots ? ' além dos lotes firmes' : ''}`;

const want = ({ line, periods, amount }: Rival): string =>
  `${line} precisa abrir em ${count(periods, 'período')} e ocupa ${number(amount)}`;

export const causes: typeof english = {
  firmLotsClash: (line, products, period, why) =>
    `A linha ${line} tem ${products.length > 1 ? 'lotes firmes' : 'um lote firme'} de ${list(products)} no período ${date(period)}, mas ${firmObstacle(why)}.`,
  firmLotsInNoOrder: 'Os lotes firmes não cabem em nenhuma sequência, seja o que for que se produza além deles.',
  pinsClash: (period, lines, hasFirmLots, resource, need, available) =>
    `No período ${date(period)}, as linhas fixadas como abertas ${hasFirmLots ? 'ou com lotes firmes ' : ''}(${list(lines)}) precisam de ` +
    `${number(need)} de ${resource}, mas só há ${number(available)}.`,
  unmakeable: (quantity, product, due, span, routes) =>
    `É preciso produzir ${number(quantity)} de ${product}, com prazo no período ${date(due)}, ${during(span)}, mas aí ` +
    `${routes.map(([line, obstacles]) => `a linha ${line} ${obstacles.map(obstacle).join(', ou ')}`).join('; e ')}.`,
  notCuredInTime: (quantity, product, due, curing) =>
    `Não há em estoque ${number(quantity)} de ${product}, com prazo no período ${date(due)}, e com um tempo de cura de ${number(curing)} nenhum lote fica pronto a tempo e ainda com validade.`,
  noDayToDeliver: (product, curing, shelfLife, lifeLeft) =>
    `Nenhum lote de ${product} pode ser entregue: o tempo de cura, ${number(curing)}, é maior que a validade, ${number(shelfLife)}${lifeLeft ? `, menos ${number(lifeLeft)} de validade restante` : ''}.`,
  stockNeverReady: (product, quantity, ready, expiry) =>
    `Um estoque de ${number(quantity)} de ${product} nunca pode ser entregue: fica pronto no período ${date(ready)}, e o último é ${date(expiry)}.`,
  lifeLeftAboveShelfLife: (product, lifeLeft, shelfLife) =>
    `${quote(product)} precisa de ${number(lifeLeft)} de validade restante, mas toda a sua validade é de ${number(shelfLife)}`,
  lotFitsNoDay: (isMinLot, product, size, line, most) =>
    `${isMinLot ? 'O lote mínimo' : 'A batelada'} de ${product}, ${number(size)}, não cabe em nenhum dia de ${line}, que faz no máximo ${number(most)} em um.`,
  lineOverloaded: (line, products, span, lack) =>
    `A demanda da linha ${line} não cabe nela. Dentro da validade e do atraso permitido, o que ela precisa produzir de ` +
    `${list(products)} ${during(span)} exige pelo menos ${shortfall(lack)}.`,
  cannotGet: (period, need, resource) =>
    `No período ${date(period)}, ela precisa de ${number(need)} de ${resource}, e não consegue.`,
  linesCompete: (resource, span, rivals, hasMore) =>
    `As linhas disputam ${resource} ${during(span)}: ${rivals.map(want).join('; ')}${hasMore ? '; e assim por diante' : ''}.`,
  tooFewPlaces: (most, resource, places, openings) =>
    `Com no máximo ${number(most)} de ${resource} por período, só há lugar para ${places} dessas ${openings} aberturas.`,
  tooLittleInAll: (need, resource, available) =>
    `Isso dá ${number(need)} de ${resource} no total, mas só há ${number(available)}.`,
  largestOrder: (quantity, product, due, time, line) =>
    `O maior dos pedidos, por produto e dia, é de ${number(quantity)} de ${product}, com prazo no período ${date(due)}; ` +
    `só ele leva ${number(time)} de tempo em ${line}.`,
  cannotMeetDemand: 'As linhas não conseguem atender a toda a demanda com o tempo e os recursos que têm.',
  leastDrop: (total) => `O mínimo que é preciso cortar é ${number(total)}; segue uma forma de fazê-lo.`,
  bestDrop: (least, total) =>
    `É preciso cortar ${least > 0 ? `pelo menos ${number(least)}` : 'uma parte'}; a melhor forma encontrada corta ${number(total)}, como segue.`,
  drop: (quantity, demand, product, due) =>
    `Corte ${number(quantity)} do total de ${number(demand)} de ${product} com prazo no período ${date(due)}.`,
  wayOut: 'Com um custo de falta nos produtos há sempre um plano, que mostra o que deixa de ser entregue.',
};

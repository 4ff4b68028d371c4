// What a row's status says about whether it counts. The patterns are for folded text.
import { fold } from '../../../support/text';

export type Standing = 'counts' | 'void' | 'unknown';

const CANCELLED =
  /^(cancell?ed|cancel$|void|rejected|deleted|(cancelad|anulad|rejeitad|recusad|reprovad|excluid)[oa]s?\b)/;
const BLOCKED = /^((credit |quality |qa |qc |on )?(hold|block|blocked)\b|suspended|(bloquead|retid|suspens)[oa]s?\b)/;
// "Fechado" is left out: of an order it can mean that the deal is made.
const DONE =
  /^(closed|delivered|shipped|invoiced|completed?|fulfilled|finished|done|entregues?|(faturad|encerrad|atendid|expedid|concluid|finalizad)[oa]s?)$/;
const UNFIT =
  /^((in |em )?(quarantined?|quarentena|inspection|quality inspection|inspecao|analise)|restricted|damaged|expired|scrap(ped)?|(avariad|vencid|descartad)[oa]s?)$/;
const USABLE =
  /^(ok|open|new|active|pending|confirmed|released|approved|available|unrestricted( use)?|free|planned|scheduled|firm|back ?order(ed)?|(em )?abert[oa]|pendente|disponivel|livre( utilizacao)?|firme|(nov|ativ|confirmad|liberad|aprovad|planejad|programad)[oa])$/;
const IN_PART = /^(partial|partly|part |parcial)|parcial(mente)?$/;
const NOT_READY = /^(curing|maturing|ripening|in transit|em (cura|maturacao|transito))$/;

// Many systems put a code before the word.
const wordOf = (status: string): string => fold(status.replaceAll('_', ' ')).replace(/^\w{1,3} ?[-–:] /, '');

export const isDelivered = (status: string): boolean => DONE.test(wordOf(status));

/** `hasDetail` says that the table gives what is left of an order that is delivered in part, or when stock is ready. */
export function standingOf(status: string, of: 'order' | 'stock', hasDetail: boolean): Standing {
  const text = wordOf(status);
  if (text === '' || USABLE.test(text)) return 'counts';
  if ((of === 'stock' ? NOT_READY : IN_PART).test(text)) return hasDetail ? 'counts' : 'unknown';
  return [CANCELLED, BLOCKED, of === 'stock' ? UNFIT : DONE].some((pattern) => pattern.test(text)) ? 'void' : 'unknown';
}

const YES = /^(yes|y|sim|s|true|verdadeiro|1)$/;
const NO = /^(no|n|nao|false|falso|0)$/;

export function answerOf(text: string): boolean | undefined {
  const word = fold(text);
  return YES.test(word) || (NO.test(word) ? false : undefined);
}

/** A flag may also be a tick. */
export const flagOf = (text: string): boolean | undefined => /^[x✓✔]$/i.test(text) || answerOf(text);

/** Open, for its firm lots alone. */
export const isFrozenState = (text: string): boolean => /^(frozen|congelad[ao])$/.test(fold(text));

/** Whether a pinned line is open. */
export function stateOf(text: string): boolean | undefined {
  const word = fold(text);
  if (/^(open|opened|abert[ao])$/.test(word) || isFrozenState(text)) return true;
  return /^(closed|shut|fechad[ao])$/.test(word) ? false : answerOf(text);
}

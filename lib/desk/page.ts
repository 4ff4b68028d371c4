// The page before anything is in it. views.ts fills it.
import { type Catalogue, CATALOGUES } from '../language/catalogue';
import { LIMITS } from '../problem/limits';
import { Markup, markup } from '../report/html/markup';
import { documentOf } from '../report/html/page';
import { DEFAULTS } from '../runtime/options';

const LOCALES = { 'pt-BR': '1.234,5 · 31/12/2027', 'en-GB': '1,234.5 · 31/12/2027', 'en-US': '1,234.5 · 12/31/2027' };

const STYLE = new Markup(`
#desk { margin-bottom: 24px; padding-bottom: 12px; border-bottom: 2px solid var(--rule) }
#desk header { display: flex; justify-content: space-between; align-items: baseline; margin-bottom: 4px }
#desk header b { color: var(--green); font-size: 20px }
#desk h2 { margin-top: 8px }
#drop { display: block; padding: 20px 16px; border: 2px dashed var(--grey); border-radius: 8px; text-align: center; cursor: pointer }
#drop:hover, #drop:focus-within, .dragging #drop { border-color: var(--blue); background: var(--pale) }
#drop u { color: var(--blue) } #drop input { position: absolute; width: 1px; opacity: 0 }
#settings { display: grid; grid-template-columns: 1fr 1fr; gap: 8px 16px }
#settings label { display: grid; color: var(--soft); font-size: 12px }
#settings :is(input, select) { min-width: 0; height: 36px; padding: 0 8px; border: 1px solid var(--grey); border-radius: 6px; background: #fff; color: var(--ink); font: 14px system-ui, sans-serif }
.buttons { display: flex; flex-wrap: wrap; align-items: baseline; gap: 8px 14px; margin: 10px 0 }
button { min-height: 40px; padding: 0 16px; border: 1px solid var(--blue); border-radius: 6px; background: #fff; color: var(--blue); font: inherit; font-weight: 600; cursor: pointer }
button.main { background: var(--blue); color: #fff } button:disabled { opacity: .4; cursor: default }
.alarm { margin: 8px 0; padding: 8px 12px; border-left: 4px solid var(--red); background: #fdeeec }
.live { font-size: 16px; font-weight: 600; font-variant-numeric: tabular-nums; white-space: pre-wrap }
progress { width: 100%; max-width: 640px }
@media print { #desk { display: none } }
`);

export function deskPage(words: Catalogue): string {
  const { desk, code } = words;
  const others = Object.values(CATALOGUES).filter((other) => other !== words);
  const locales = Object.entries(LOCALES).map(
    ([tag, sample]) => markup`<option value="${tag}">${tag}: ${sample}</option>`,
  );
  const head = markup`<link rel="icon" href="data:,"><style>${STYLE}</style><script type="module" src="/client.js"></script>`;
  const body = markup`<div id="desk" data-language="${code}" data-most-bytes="${LIMITS.fileBytes}" data-lost="${desk.lost}"
      data-too-large="${desk.tooLarge(LIMITS.fileBytes / 2 ** 20)}" data-unreadable="${desk.unreadable}">
    <header><b>Freshlot</b>${others.map((other) => markup`<a href="/?language=${other.code}" lang="${other.locale}">${other.name}</a>`)}</header>
    <div class="columns">
      <section><h2>${desk.yourPlant}</h2>
        <label id="drop">${desk.drop} <u>${desk.choose}</u><input type="file" multiple accept=".xlsx,.xlsm,.csv,.tsv,.txt,.json,.dat"></label>
        <p><a href="/starter.xlsx?language=${code}" download>${desk.starter}</a></p></section>
      <section><h2>${desk.horizonAndTime}</h2><form id="settings">
        <label>${desk.from}<input type="date" name="from"></label>
        <label>${desk.to}<input type="date" name="to"></label>
        <label>${desk.seconds}<input type="number" name="seconds" min="1" step="any" value="${DEFAULTS.timeLimit}" required></label>
        <label>${desk.locale}<select name="locale"><option value="">${desk.anyLocale}</option>${locales}</select></label>
      </form></section>
    </div>
    <div id="plant" aria-live="polite"></div><div id="actions"></div><div id="progress"></div></div>
    <main id="report"></main>`;
  return documentOf(words, desk.title, head, body);
}

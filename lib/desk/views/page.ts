// The page before anything is in it. answer.ts names the parts that are filled.
import { type Catalogue, CATALOGUES } from '../../language/catalogue';
import { LIMITS } from '../../problem/limits';
import { markup } from '../../report/html/markup';
import { documentOf } from '../../report/html/page';
import { DESK_STYLE } from './style';

export function deskPage(words: Catalogue): string {
  const { desk, code } = words;
  const others = Object.values(CATALOGUES).filter((other) => other !== words);
  const head = markup`<link rel="icon" href="data:,"><script type="module" src="/client.js"></script>`;
  const body = markup`<style>${DESK_STYLE}</style>
    <div id="desk" data-language="${code}" data-most-bytes="${LIMITS.fileBytes}" data-lost="${desk.lost}"
      data-too-large="${desk.tooLarge(LIMITS.fileBytes / 2 ** 20)}" data-unreadable="${desk.unreadable}">
    <header><b>Freshlot</b><span id="place"></span>${others.map((other) => markup`<a href="/?language=${other.code}" lang="${other.locale}">${other.name}</a>`)}</header>
    <div class="steps">
      <section><h2>1. ${desk.steps.data}</h2><div id="files"></div>
        <label id="drop">${desk.drop} <u>${desk.choose}</u><input type="file" multiple accept=".xlsx,.xlsm,.csv,.tsv,.txt,.json,.dat"></label></section>
      <section><h2>2. ${desk.steps.plan}</h2><form id="settings"></form><div id="actions"></div></section>
      <section><h2>3. ${desk.steps.accept}</h2><div id="acceptance"></div></section>
    </div>
    <div id="plant" aria-live="polite"></div>
    <div id="progress"><div id="search"></div><div class="complaint"></div></div></div>
    <main id="report"></main>
    <dialog aria-labelledby="editor-title"><div id="editor"></div><div class="complaint"></div></dialog>`;
  return documentOf(words, desk.title, head, body);
}

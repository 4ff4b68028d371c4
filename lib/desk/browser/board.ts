// Dragging a lot to another shift, and going from lot to lot with the arrow keys.
const cellAt = (target: EventTarget | null): HTMLTableCellElement | null =>
  target instanceof Element ? target.closest('td[data-day]') : null;

const lotAt = (target: EventTarget | null): HTMLElement | null =>
  target instanceof Element ? target.closest('.lot') : null;

function markTarget(cell: Element | null): void {
  document.querySelector('td.target')?.classList.remove('target');
  cell?.classList.add('target');
}

export function onLotDropped(move: (edit: object) => void): void {
  let dragged: Record<string, string | undefined> | undefined;
  addEventListener('dragstart', ({ target, dataTransfer }) => {
    const lot = lotAt(target);
    if (!lot) return;
    const { line, day } = cellAt(lot)!.dataset;
    dragged = { product: lot.dataset.product, quantity: lot.dataset.quantity, fromLine: line, fromDay: day };
    // Firefox starts no drag without data.
    dataTransfer!.setData('text/plain', lot.title);
  });
  addEventListener('dragover', ({ target }) => dragged && markTarget(cellAt(target)));
  addEventListener('drop', ({ target }) => {
    const { line, day } = cellAt(target)?.dataset ?? {};
    if (dragged && day !== undefined && (line !== dragged.fromLine || day !== dragged.fromDay))
      move({ kind: 'move', ...dragged, line, day });
  });
  addEventListener('dragend', () => {
    dragged = undefined;
    markTarget(null);
  });
}

function neighbourOf(lot: HTMLElement, key: string): HTMLElement | undefined {
  const cell = cellAt(lot)!;
  const step = key === 'ArrowDown' || key === 'ArrowRight' ? 1 : -1;
  const lots =
    key === 'ArrowDown' || key === 'ArrowUp'
      ? [...cell.closest('tbody')!.querySelectorAll<HTMLElement>(`td:nth-child(${cell.cellIndex + 1}) .lot`)]
      : [...cell.parentElement!.children].flatMap((other) =>
          other === cell ? lot : (other.querySelector<HTMLElement>('.lot') ?? []),
        );
  return lots[lots.indexOf(lot) + step];
}

addEventListener('keydown', (event) => {
  const lot = lotAt(event.target);
  if (!lot || !event.key.startsWith('Arrow') || event.altKey) return;
  event.preventDefault();
  neighbourOf(lot, event.key)?.focus();
});

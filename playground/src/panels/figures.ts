// Draws the figures of a comparison.
import { type Child, drawing, element, note } from '../dom';
import type { Comparison, Figure } from '../engine/replies';
import { MODES } from './panel';

function amount(figure: Figure, side: 0 | 1): HTMLElement {
  const bar = element('span', { class: 'share' });
  bar.style.width = figure.shares[side] > 0 ? `max(2px, ${figure.shares[side] * 100}%)` : '0';
  return element('td', { class: MODES[side].name }, figure.shown[side], bar);
}

function table(title: string, figures: Figure[]): Child {
  const heading = (text: string, kind = '') => element('th', { scope: 'col', class: kind }, text);
  const headings = [heading(title), ...MODES.map(({ name }) => heading(name, name)), heading('lazy/strict')];
  const rows = figures.map((figure) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, figure.label, ' ', element('small', {}, figure.place)),
      amount(figure, 0),
      amount(figure, 1),
      element('td', {}, figure.ratio),
    ),
  );
  const head = element('thead', {}, element('tr', {}, ...headings));
  return (
    rows.length > 0 && element('table', { class: 'figures', 'aria-label': title }, head, element('tbody', {}, ...rows))
  );
}

/** Each run fills the width, however long it was. */
function memoryChart({ memory, memoryTop }: Comparison): Child {
  if (!memoryTop) return null;
  const lines = ([0, 1] as const).map((side) => {
    const shares = memory[side].length > 1 ? memory[side] : [];
    const points = shares.map((share, index) => `${(100 * index) / (shares.length - 1)},${100 - 100 * share}`);
    return drawing('polyline', { class: MODES[side].name, points: points.join(' ') });
  });
  const title = 'Live memory over each run';
  return element(
    'figure',
    { class: 'memory' },
    element('figcaption', {}, title, ' ', element('small', {}, `the top is ${memoryTop}`)),
    drawing(
      'svg',
      { viewBox: '0 -4 100 108', preserveAspectRatio: 'none', role: 'img', 'aria-label': title },
      ...lines,
    ),
  );
}

export function figuresView(comparison: Comparison): Child[] {
  return [
    table('Cost', comparison.costs),
    table('Calls', comparison.calls),
    memoryChart(comparison),
    ...(comparison.note?.split('\n') ?? []).map((line) => note(line)),
  ];
}

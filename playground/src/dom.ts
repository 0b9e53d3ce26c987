// Builds the page's elements. A string only ever becomes a text node, so nothing that a program says can be markup.

export type Child = Node | string | null | undefined | false;

export function fill(parent: Element, ...children: Child[]) {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  fill(made, ...children);
  return made;
}

export function drawing(tag: string, attributes: Record<string, string>, ...children: Element[]): Element {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`index.html lacks #${id}`);
  return found;
}

export function button(label: Child | Child[], attributes: Record<string, string>, act: () => void): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, ...[label].flat());
  made.onclick = act;
  return made;
}

/** Unlike `disabled`, this lets a button keep the keyboard's focus. */
export function setUsable(control: HTMLElement, usable: boolean) {
  control.setAttribute('aria-disabled', String(!usable));
}

/** What stands between backticks is code. */
export function prose(sentence: string): Child[] {
  return sentence.split(/`([^`]*)`/).map((part, index) => (index % 2 ? element('code', {}, part) : part));
}

export const note = (sentence: string, kind = '') => element('p', { class: `note ${kind}` }, ...prose(sentence));

/** It can be scrolled by keyboard. */
export const listing = (text: string | Child[], kind = '') =>
  element('pre', { class: kind, tabindex: '0' }, ...[text].flat());

export interface Choice<Value> {
  element: HTMLElement;
  show(value: Value): void;
}

/** A row of radio buttons, which looks like one switch. */
export function choice<Value>(
  name: string,
  label: string,
  options: [label: string, value: Value][],
  choose: (value: Value) => void,
): Choice<Value> {
  const radios = options.map(([text, value]) => {
    const radio = element('input', { type: 'radio', name });
    radio.onchange = () => choose(value);
    return { radio, value, label: element('label', {}, radio, element('span', {}, text)) };
  });
  return {
    element: element(
      'div',
      { class: 'choice', role: 'radiogroup', 'aria-label': label },
      ...radios.map((r) => r.label),
    ),
    show(shown) {
      for (const { radio, value } of radios) radio.checked = value === shown;
    },
  };
}

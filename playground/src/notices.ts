// Messages that stand above the page's content. Each topic has at most one.
import { button, byId, type Child, element } from './dom';

type Topic = 'link' | 'foreign' | 'storage' | 'deleted' | 'download';

export function dismiss(topic: Topic) {
  document.getElementById(`notice-${topic}`)?.remove();
}

export function notify(topic: Topic, ...content: Child[]) {
  dismiss(topic);
  const close = button('×', { class: 'quiet', 'aria-label': 'Dismiss' }, () => dismiss(topic));
  const notice = element('div', { id: `notice-${topic}`, class: 'notice' }, element('p', {}, ...content), close);
  byId('notices', HTMLElement).append(notice);
}

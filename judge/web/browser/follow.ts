// Keeps a page up to date. It asks, and holds no connection open: a browser allows only six to one server.
import { element } from '../../support/dom.js';
import { showClock } from './clock.js';
import type { PageState, Pulse } from './contract.js';
import { replaceParts } from './parts.js';

const PAUSE_MS = { pending: 400, shown: 4000, hidden: 20_000 };
/** So that a whole contest's pages do not ask in the same instant. */
const SPREAD_MS = 1000;
const PATIENCE_MS = 15_000;
const QUESTIONS = '/questions';

export function stateOf(page: Document): PageState | undefined {
  const text = page.querySelector<HTMLElement>('[data-state]')?.dataset.state;
  return text === undefined ? undefined : (JSON.parse(text) as PageState);
}

function say(...news: (string | Node)[]): void {
  const [board, line] = [document.getElementById('news'), element('p', { class: 'notice warning' }, ...news)];
  if (board && board.textContent !== line.textContent)
    board.replaceChildren(...(news.length > 0 ? [line] : []));
}

function tellOfMessages({ name, marks }: PageState): void {
  const key = `read ${name}`;
  if (location.pathname === QUESTIONS && !document.hidden) localStorage.setItem(key, marks.messages);
  const unread = marks.messages > (localStorage.getItem(key) ?? '');
  document.title = `${unread ? '• ' : ''}${document.title.replace(/^• /, '')}`;
  say(...(unread ? ['There is a new message. ', element('a', { href: QUESTIONS }, 'Read it.')] : []));
}

async function ask(url: string): Promise<Response> {
  const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
  if (response.status === 401) location.assign('/sign-in');
  if (response.status >= 500 || response.status === 429) throw new Error(response.statusText);
  return response;
}

export function follow(state: PageState, enliven: (part: HTMLElement) => void): void {
  let eagerMs = PAUSE_MS.pending;
  let timer: number | undefined;

  const catchUp = async () => {
    const pulse = (await (await ask('/api/pulse')).json()) as Pulse;
    showClock(pulse);
    const restaged = pulse.marks.stage !== state.marks.stage;
    if (restaged || state.watch.some((topic) => pulse.marks[topic] !== state.marks[topic])) {
      const response = await ask((!restaged && state.from) || location.href);
      const newer = new DOMParser().parseFromString(await response.text(), 'text/html');
      replaceParts(newer, enliven);
      eagerMs = PAUSE_MS.pending;
      state.watch = stateOf(newer)?.watch ?? state.watch;
    }
    tellOfMessages(Object.assign(state, pulse));
  };

  const wait = () => {
    // A submission that waits in a long queue is asked about less and less often.
    const shownMs = document.querySelector('[data-pending]') ? (eagerMs *= 1.25) : Infinity;
    const pauseMs = document.hidden ? PAUSE_MS.hidden : Math.min(PAUSE_MS.shown, shownMs);
    const left = (state.clock.until ?? Infinity) - state.now + Math.random() * SPREAD_MS;
    clearTimeout(timer);
    timer = window.setTimeout(beat, Math.min(pauseMs, Math.max(left, PAUSE_MS.pending)));
  };
  const beat = () =>
    void catchUp()
      .catch(() => say('The server does not answer, so this page may be out of date.'))
      .finally(wait);

  document.addEventListener('visibilitychange', () => document.hidden || beat());
  showClock(state);
  tellOfMessages(state);
  wait();
}

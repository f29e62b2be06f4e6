import { type Content, html, type Markup } from '../../report/html/markup.js';
import { type Message, readMessages } from '../../store/messages.js';
import { isOrganiser, type Viewer } from '../access/viewer.js';
import type { LiveContest } from '../live/contest.js';
import { tasksFor } from '../live/feedback.js';
import { frame } from './frame.js';
import { button, card, field, form, padded, part, time } from './parts.js';
import { taskChoice } from './submissions.js';

export const MAX_MESSAGE_LENGTH = 2000;

const textBox = (name: string, rows: number) =>
  html`<textarea name="${name}" rows="${rows}" maxlength="${MAX_MESSAGE_LENGTH}" required></textarea>`;

function answerForm(viewer: Viewer, { id, author, answer }: Message): Markup {
  const answering = form(viewer, `/questions/${id}`, [
    field(`Your answer to ${author}`, textBox('answer', 2)),
    html`<div class="row">
      <button class="button main" name="to" value="asker">Answer</button>
      <button class="button plain" name="to" value="everyone">Answer for everyone</button>
    </div>`,
  ]);
  return answer === null
    ? answering
    : html`<details>
        <summary>Answer again</summary>
        ${answering}
      </details>`;
}

function labelOf(viewer: Viewer, { question, author, task, public: isPublic }: Message): string {
  if (question === null) return 'Announcement';
  const asker = isOrganiser(viewer) ? author : author === viewer.name ? 'You' : 'A contestant';
  return `${asker} asked${task === null ? '' : ` about ${task}`}${isPublic ? ', answered for everyone' : ''}`;
}

export function messageList(viewer: Viewer, messages: readonly Message[]): Content {
  const item = (message: Message) => {
    const { question, answer, writtenAt } = message;
    return html`<li>
      <p class="hint">${labelOf(viewer, message)} · ${time(writtenAt)}</p>
      ${question !== null && html`<blockquote>${question}</blockquote>`}
      ${answer === null ? !isOrganiser(viewer) && html`<p class="hint">Not answered yet.</p>` : html`<p class="said">${answer}</p>`}
      ${isOrganiser(viewer) && question !== null && answerForm(viewer, message)}
    </li>`;
  };
  return messages.length === 0
    ? html`<p class="note empty">There are none yet.</p>`
    : html`<ul class="messages">
        ${messages.map(item)}
      </ul>`;
}

export function questionsPage(live: LiveContest, viewer: Viewer): Markup {
  const organises = isOrganiser(viewer);
  const messages = readMessages(live.store, organises ? undefined : viewer.name);
  const open = organises ? messages.filter(({ answer }) => answer === null).reverse() : [];
  const writing = organises
    ? card(
        'Announce',
        padded(
          form(viewer, '/announcements', [
            field('To everyone', textBox('announcement', 4)),
            button('Announce'),
          ]),
        ),
      )
    : card(
        'Ask the organisers',
        padded(
          form(viewer, '/questions', [
            tasksFor(live, viewer).length > 0 && taskChoice(live, 'None in particular'),
            field('Your question', textBox('question', 4)),
            button('Ask'),
          ]),
        ),
      );
  const content = html`<h1>Questions</h1>
    <div class="columns">
      ${part('messages', [
        open.length > 0 && card('Waiting for an answer', messageList(viewer, open)),
        card(
          'Answers and announcements',
          messageList(
            viewer,
            messages.filter((each) => !open.includes(each)),
          ),
        ),
      ])}
      <div>${writing}</div>
    </div>`;
  return frame(live, viewer, { title: 'Questions', tab: 'Questions', watch: ['messages'] }, content);
}

import { expect, test } from 'vitest';
import { html } from './markup.js';

test('escapes strings at any depth, and keeps what a template made', () => {
  const made = html`<p title="${`"'`}">${['<b>', [html`<i>${'&'}</i>`, 0], false, null, undefined]}</p>`;
  expect(String(made)).toBe('<p title="&#34;&#39;">&#60;b&#62;<i>&#38;</i>0</p>');
});

test('spells out what would steer a terminal or turn the text around', () => {
  expect(String(html`${'\x1b[2J\u202eab\tc'}`)).toBe('\\u{1b}[2J\\u{202e}ab\tc');
});

test('refuses an attribute without quotes', () => {
  expect(() => html`<p title=${'a onclick=b'}></p>`).toThrow('lacks its quotes');
});

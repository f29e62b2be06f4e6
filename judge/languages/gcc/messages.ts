// gcc's messages in the terms of the source that was handed in, rather than of our copy and our headers.
import { linesOf } from '../code.js';
import type { SourceFile } from '../source-file.js';

const OURS = /^(?:.*\/libs\/runtime\/borland\/|(?:\.\/)?capejudge-prelude\.h|<command-line>)/;
const INCLUDER = /^(In file included| +) from (.+?)(:\d+)*[,:]$/;
/** A message's line, and under it the lines that quote and point. */
const MESSAGE = /^.*(?:\n *[\d+]* \|.*)*\n?/gm;
const PLACE = /^(.+?):(?:\d+:\d+:)? /;
const QUOTE = /^( *(\d+) \| )(.*)$/gm;

const squeezed = (line: string) => line.replace(/\s+/g, '');

export function inContestantsTerms(messages: string, originals: readonly SourceFile[]): string {
  const lineOf = linesOf(originals);
  const retold = messages.replace(MESSAGE, (message) => {
    const [first] = message.split('\n', 1);
    if (INCLUDER.test(first)) return OURS.test(INCLUDER.exec(first)?.[2] ?? '') ? '' : message;
    const file = PLACE.exec(first)?.[1] ?? '';
    if (OURS.test(file))
      return / error: /.test(first) ? `${first.replace(OURS, '').replace(/^include\//, '')}\n` : '';
    const quotes = [...message.matchAll(QUOTE)].map(([, margin, line, text]) => {
      return { margin, text, written: lineOf(file, Number(line)) ?? text };
    });
    if (quotes.every(({ text, written }) => squeezed(text) === squeezed(written))) return message;
    // The column and the pointer were those of the rewritten line.
    const lines = [
      first.replace(/(:\d+):\d+: /, '$1: '),
      ...quotes.map(({ margin, written }) => margin + written),
    ];
    return `${lines.join('\n')}\n`;
  });
  return retold
    .replace(/ from lean\.h:\d+/g, ' from bits/stdc++.h')
    .replace(/\b__capejudge_(?=rand|srand|clock|sleep|getdate|getch|kbhit|strcpy)/g, '')
    .replace(/^(?:\S*\/ld[\w.]*: )?(?:\S*\/)?cc\w{6}\.o: ?/gm, '')
    .trimEnd();
}

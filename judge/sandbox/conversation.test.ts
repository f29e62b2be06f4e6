import { describe, expect, it } from 'vitest';
import { setTimeout as sleep } from 'node:timers/promises';
import { openConversation } from './conversation.js';
import { compiled, CONFINING_MODES, shell, suiteSandbox } from './fixtures/harness.js';
import { type Conversation, MAX_LINE_BYTES, type RunSpec } from './types.js';

const caller = compiled('caller.c');

function readAll(conversation: Conversation, answer?: (text: string) => string) {
  const lines = [];
  for (let line; (line = conversation.readLine());) {
    lines.push(line);
    if (answer) conversation.writeLine(answer(line.text));
  }
  return lines;
}

const block = (ms: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

describe.each(CONFINING_MODES)('a conversation in mode %s', (mode) => {
  const sandbox = suiteSandbox({ mode });
  const converse = <T>(spec: RunSpec, talk: (conversation: Conversation) => T, lateMs = 0) =>
    sandbox().converse(spec, async (channel) => {
      await sleep(lateMs);
      const conversation = openConversation(structuredClone(channel));
      try {
        return talk(conversation);
      } finally {
        conversation.close();
      }
    });

  it('goes line by line, to a last one without an end', async () => {
    const script = 'echo 가; read x </dev/stdin; echo; read y; printf %s $x$y >/dev/stdout; echo note >&2';
    const { facts, heard } = await converse(shell(script), (c) => readAll(c, (text) => `[${text}]`));
    expect(heard).toEqual([
      { text: '가', ended: true },
      { text: '', ended: true },
      { text: '[가][]', ended: false },
    ]);
    expect(facts).toMatchObject({ exitCode: 0, stopped: false, stderr: Buffer.from('note\n') });
  });

  it('cuts a line only when it is too long', async () => {
    const script = `printf '%${MAX_LINE_BYTES}s\\n%${MAX_LINE_BYTES + 1}s\\n' a b`;
    const { heard } = await converse(shell(script), readAll);
    expect(heard.map(({ text, ended }) => [text.length, ended])).toEqual([
      [MAX_LINE_BYTES, true],
      [MAX_LINE_BYTES, false],
      [1, true],
    ]);
  });

  it.each([
    ['late', 40_000, ''],
    ['never', 0, ' '.repeat(500)],
  ])('serves a program that reads its replies %s', async (_, reads, padding) => {
    const answer = (text: string) => text.split(' ')[1] + padding;
    const { facts, heard } = await converse(caller(`40000 ${reads}`), (c) => readAll(c, answer).length);
    expect([facts.exitCode, heard]).toEqual([0, 40_000]);
  });

  it('hears a program that ended before it began', async () => {
    const { facts, heard } = await converse(shell('echo early'), (c) => readAll(c, () => 'late'), 200);
    expect([facts.exitCode, heard]).toEqual([0, [{ text: 'early', ended: true }]]);
  });

  it('charges neither a late start nor thinking to the wall clock, but all other waiting', async () => {
    const spec = shell('echo; read x; echo thought; read x', { limits: { wallMs: 300 } });
    const talk = (conversation: Conversation) => {
      conversation.readLine();
      conversation.offTheClock(() => block(500));
      conversation.writeLine('');
      return readAll(conversation);
    };
    const { facts, heard } = await converse(spec, talk, 500);
    expect(heard).toEqual([{ text: 'thought', ended: true }]);
    expect(facts).toMatchObject({ exceeded: 'wall', starved: false });
  });

  it.each([
    ['read x', { exitCode: 0 }],
    ['sleep .2; echo; read x; exit 3', { exitCode: 3 }],
    ['sleep 60', { exceeded: 'wall' }],
  ])('after the game, "%s" ends as %j', async (script, expected) => {
    const talk = (c: Conversation) => [c.gameOver(), readAll(c, () => 'reply')];
    expect((await converse(shell(script, { limits: { wallMs: 600 } }), talk)).facts).toMatchObject(expected);
  });

  it('can stop the program', async () => {
    const { facts } = await converse(shell('echo; sleep 60'), (c) => [c.readLine(), c.stop(), readAll(c)]);
    expect([facts.stopped, facts.signal, facts.exceeded]).toEqual([true, 'SIGKILL', undefined]);
  });

  it('lets the program finish after the referee has left', async () => {
    const { facts } = await converse(shell('cat; seq 100000; exit 4'), (c) => c.writeLine('last'));
    expect(facts.exitCode).toBe(4);
  });

  it("passes on the referee's failure, and then works again", async () => {
    const crash = () => Promise.reject(new Error('the referee crashed'));
    await expect(sandbox().converse(shell('sleep 60'), crash)).rejects.toThrow('the referee crashed');
    expect((await sandbox().run(shell('exit 3'))).exitCode).toBe(3);
  });
});

// How each protocol joins its interactor to the contestant's program. What its word means is in protocols.ts.
import type { Interaction, Protocol } from '../model/rules.js';
import type { Party } from '../sandbox/types.js';
import { NOTHING } from '../support/content.js';
import type { JuryCall } from './jury.js';
import { ANSWER, CONVENTIONS, FEEDBACK, INPUT, OUTPUT } from './protocols.js';
import { asFile, asStream, type Hearing } from './trial.js';

export interface Seat extends Pick<Party, 'pipes'> {
  call: JuryCall;
  /** Whether a program's failure is the verdict, whatever the interactor would make of it. */
  forfeits?: boolean;
  /** Whether the interactor's standard output repeats the program's, and so is no part of its word. */
  echoes?: boolean;
}

const pipesTo = (number: number) => ({ read: `from${number}`, write: `to${number}` });

const namesOf = ({ read, write }: ReturnType<typeof pipesTo>, writesFirst?: boolean) =>
  writesFirst ? [write, read] : [read, write];

/** What AtCoder's tester starts in place of the solution. It ends when the solution does. */
const RELAY = {
  name: 'solution',
  content: Buffer.from('#!/bin/sh\nexec 3<&0\ncat <&3 >to0 &\nexec cat from0\n'),
  executable: true,
};

export const SEATS: Record<Protocol, (rules: Interaction, test: Pick<Hearing, 'inputs' | 'answer'>) => Seat> =
  {
    testlib: ({ args = [] }, { inputs, answer }) => ({
      call: {
        args: [...CONVENTIONS.testlib.args(answer !== undefined), ...args],
        files: [asFile(INPUT, inputs[0]), ...(answer ? [asFile(ANSWER, answer)] : [])],
        collect: [OUTPUT],
      },
    }),
    kattis: ({ args = [] }, { inputs, answer }) => ({
      call: {
        args: [...CONVENTIONS.kattis.args(true), ...args],
        files: [asFile(INPUT, inputs[0]), asFile(ANSWER, answer ?? NOTHING)],
        folders: [FEEDBACK],
        collect: [`${FEEDBACK}/*`],
      },
    }),
    cms({ args = [], processes = 1, writesFirst }, { inputs }) {
      const pipes = Array.from({ length: processes }, (_, number) => pipesTo(number));
      const call = {
        args: [...pipes.flatMap((pipe) => namesOf(pipe, writesFirst)), ...args],
        stdin: asStream(inputs[0]),
        // Older managers read and write by these names.
        files: [asFile('input.txt', inputs[0])],
        collect: ['output.txt'],
      };
      return { call, pipes, forfeits: true };
    },
    atcoder({ args = [] }, { inputs }) {
      // All that follows the command is the command's, so the task's own arguments come first.
      const call = {
        args: [...args, `./${RELAY.name}`],
        stdin: asStream(inputs[0]),
        files: [asFile(INPUT, inputs[0]), RELAY],
      };
      return { call, pipes: [pipesTo(0)], forfeits: true, echoes: true };
    },
  };

/** What each copy of the contestant's program is told, as CMS tells it. */
export function placesOf({
  processes = 1,
  fifos,
  writesFirst,
}: Interaction): { args: string[]; pipes?: Party['pipes'] }[] {
  const pipe = { read: 'from-manager', write: 'to-manager' };
  return Array.from({ length: processes }, (_, number) => ({
    args: [...(fifos ? namesOf(pipe, writesFirst) : []), ...(processes > 1 ? [String(number)] : [])],
    pipes: fifos ? [pipe] : undefined,
  }));
}

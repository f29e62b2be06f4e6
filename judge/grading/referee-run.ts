import type { Content } from '../support/content.js';
import { type Check, quote } from '../../checkers/check.js';
import { answerCall, type Referee } from '../../checkers/referee.js';
import { openConversation } from '../sandbox/conversation.js';
import { type Channel, type Conversation, MAX_LINE_BYTES } from '../sandbox/types.js';
import { type Blob, pack, packUnlessEmpty } from '../support/blob.js';
import { inputOf, portable } from '../tasks/ioi1997/input-cache.js';
import { taskNamed } from '../tasks/ioi1997/lookup.js';
import type { TaskOptions } from '../model/builtin.js';
import { Transcript } from './transcript.js';

export interface RefereeRequest {
  task: string;
  inputs: readonly Content[];
  options: TaskOptions;
  channel: Channel;
}

export interface ProtocolError {
  message: string;
  /** The stream ended within the line, which a kill or a crash may have caused. */
  cutShort: boolean;
}

/** What the referee made of a program's calls. How the program ended is the sandbox's to say. */
export interface Heard {
  check: Check;
  protocolError?: ProtocolError;
  play: Blob;
  transcript?: Blob;
}

function answerCalls(
  referee: Referee,
  conversation: Conversation,
  transcript: Transcript,
): ProtocolError | undefined {
  for (let number = 1, over = false; ; number++) {
    if (!over && (over = referee.isOver())) conversation.gameOver();
    const line = conversation.readLine();
    if (line === undefined) return undefined;
    const tooLong = !line.ended && Buffer.byteLength(line.text) >= MAX_LINE_BYTES;
    const answer = tooLong
      ? { error: `longer than ${MAX_LINE_BYTES} bytes: ${quote(line.text)}` }
      : answerCall(referee, line.text);
    if (answer === undefined) continue;
    if ('reply' in answer) {
      conversation.writeLine(answer.reply);
      transcript.add(line.text, answer.reply);
      continue;
    }
    transcript.add(line.text, '(refused)');
    const cutShort = !line.ended && !tooLong;
    if (!cutShort) conversation.stop();
    return { message: `line ${number}: ${answer.error}`, cutShort };
  }
}

/** Referees one interactive run. It blocks until the program is gone. */
export async function refereeRun(request: RefereeRequest): Promise<Heard> {
  const task = taskNamed(request.task);
  if (task.kind !== 'interactive') throw new Error(`${task.name} has no referee`);
  const referee = await task.referee(
    inputOf(task, portable(task, request.inputs)),
    request.options,
    (think) => conversation.offTheClock(think),
  );
  // Only now, with the referee loaded, does the program's wall clock start.
  const conversation = openConversation(request.channel);
  try {
    const transcript = new Transcript();
    const protocolError = answerCalls(referee, conversation, transcript);
    return {
      check: referee.result(),
      protocolError,
      play: pack(referee.play()),
      transcript: packUnlessEmpty(transcript.toString()),
    };
  } finally {
    conversation.close();
  }
}

// The judge's part in an interaction: it tells each side's launcher how the other side ended. See launcher/links.c.
import { randomUUID } from 'node:crypto';
import { JudgeError } from '../support/errors.js';
import type { Launcher } from './launcher.js';
import { type Interaction, type InteractionFacts, MAX_PROGRAMS, type RunSpec } from './types.js';
import { type Company, decodeFacts, summaryOf } from './wire.js';

export function checkInteraction({ jury, programs }: Interaction): void {
  if (programs.length < 1 || programs.length > MAX_PROGRAMS) {
    throw new JudgeError(`the jury can talk to 1 to ${MAX_PROGRAMS} programs, not ${programs.length}`);
  }
  if (
    (jury.pipes?.length ?? 1) !== programs.length ||
    programs.some(({ pipes }) => (pipes?.length ?? 1) !== 1)
  ) {
    throw new JudgeError('an interaction needs one pair of pipes for each program');
  }
}

export async function interact(
  interaction: Interaction,
  [host, ...guests]: Launcher[],
  encode: (launcher: Launcher, spec: RunSpec, company: Company) => Buffer,
): Promise<InteractionFacts> {
  const { jury, programs, forfeits } = interaction;
  const token = randomUUID();
  const players = guests.map(({ greeting }) => greeting.address);
  const requests = [
    encode(host, jury, { company: 'as jury', token, players, pipes: jury.pipes }),
    ...programs.map((spec, i) => encode(guests[i], spec, { company: 'with jury', token, pipes: spec.pipes })),
  ];
  [host, ...guests].forEach((launcher, i) => launcher.send(requests[i]));

  const attendJury = async () => {
    const reply = await host.receive();
    const facts = decodeFacts(reply);
    const order = interaction.settles(facts) ? 'stop' : 'hang up';
    for (const guest of guests) guest.order(order);
    const { failedFirst } = summaryOf<{ failedFirst: number }>(reply);
    return { jury: facts, ...(failedFirst >= 0 && { failedFirst }) };
  };
  let stillTalking = false;
  const attendProgram = async (guest: Launcher, number: number) => {
    const reply = await guest.receive();
    const facts = decodeFacts(reply);
    const neverEnded = facts.stopped || facts.exceeded === 'cpu' || facts.exceeded === 'wall';
    if (neverEnded && summaryOf<{ stillTalking: boolean }>(reply).stillTalking) stillTalking = true;
    const failed = facts.exitCode !== 0 || facts.exceeded !== undefined;
    host.order(!failed ? 'ended' : forfeits ? 'forfeited' : 'failed', number);
    return facts;
  };
  const [ofJury, ...ofPrograms] = await Promise.all([attendJury(), ...guests.map(attendProgram)]);
  return { ...ofJury, programs: ofPrograms, stillTalking };
}

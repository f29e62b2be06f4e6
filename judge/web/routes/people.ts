// Codes, registration and extra time.
import type { FastifyInstance, FastifyReply } from 'fastify';
import { saveJoinCode } from '../../store/accounts.js';
import { viewerOf } from '../access/guard.js';
import { issueMissingCodes, memberCalled, openRegistration, resetCode, type Slip } from '../access/people.js';
import { textIn, wholeNumberIn } from '../fields.js';
import type { LiveContest } from '../live/contest.js';
import { joinCodePage, MAX_EXTRA_MINUTES, peoplePage, slipsPage } from '../pages/people.js';
import { found, Refusal } from '../refusal.js';
import { goTo, sendPage } from '../replies.js';

const PEOPLE = '/organise/people';

export function peopleRoutes(app: FastifyInstance, live: LiveContest): void {
  const { store } = live;
  const options = { config: { access: 'organisers' } } as const;
  const memberIn = (body: unknown) =>
    found(memberCalled(store, live.edition.roster, textIn(body, 'name')), 'person');
  const addressOf = ({ request }: FastifyReply) => `${request.protocol}://${request.host}`;
  const sendSlips = (reply: FastifyReply, slips: Slip[]) =>
    sendPage(reply, slipsPage(live, viewerOf(reply.request), slips, addressOf(reply)));

  app.get(PEOPLE, options, (request, reply) => sendPage(reply, peoplePage(live, viewerOf(request))));
  app.post(`${PEOPLE}/codes`, options, (_, reply) =>
    sendSlips(reply, issueMissingCodes(store, live.edition.roster)),
  );
  app.post(`${PEOPLE}/reset`, options, ({ body }, reply) =>
    sendSlips(reply, [resetCode(store, live.edition.roster, memberIn(body))]),
  );

  app.post(`${PEOPLE}/time`, options, ({ body }, reply) => {
    const [{ person }, minutes] = [memberIn(body), wholeNumberIn(body, 'minutes')];
    if (minutes === undefined || minutes > MAX_EXTRA_MINUTES)
      throw new Refusal(400, `The minutes must be a whole number from 0 to ${MAX_EXTRA_MINUTES}.`);
    live.extend(person.name, minutes);
    return goTo(reply, PEOPLE);
  });

  app.post(`${PEOPLE}/open`, options, (request, reply) =>
    sendPage(reply, joinCodePage(live, viewerOf(request), openRegistration(store), addressOf(reply))),
  );
  app.post(`${PEOPLE}/close`, options, (_, reply) => {
    store.durably(() => saveJoinCode(store, undefined));
    return goTo(reply, PEOPLE);
  });
}

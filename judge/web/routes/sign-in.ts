import type { FastifyInstance, FastifyReply } from 'fastify';
import { readAccountByCode, readJoinCode } from '../../store/accounts.js';
import { hashOfCode } from '../access/codes.js';
import { admitted } from '../access/guard.js';
import { limitOf } from '../access/limits.js';
import { register } from '../access/people.js';
import { closeSession, openSession } from '../access/sessions.js';
import { textIn } from '../fields.js';
import type { LiveContest } from '../live/contest.js';
import { type Complaint, signInPage, welcomePage } from '../pages/sign-in.js';
import { Refusal } from '../refusal.js';
import { goTo, sendPage } from '../replies.js';

/** A whole class may join from one address at once. */
const JOINS_PER_MINUTE = 300;

export function signInRoutes(app: FastifyInstance, live: LiveContest): void {
  const { store } = live;
  const config = { access: 'anyone' } as const;
  const countJoin = limitOf(app, JOINS_PER_MINUTE, 'new contestants');
  const show = (reply: FastifyReply, complaint?: Complaint) =>
    sendPage(reply, signInPage(live, readJoinCode(store) !== undefined, complaint));
  const complain = (reply: FastifyReply, form: Complaint['form']) => (error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    return show(reply.code(error.statusCode), { form, message: error.message });
  };

  const signIn = async (reply: FastifyReply) => {
    const { request } = reply;
    const account = readAccountByCode(store, hashOfCode(textIn(request.body, 'code')));
    if (account === undefined || !(await admitted(live, account))) {
      await app.countGuess(request, reply);
      throw new Refusal(401, 'That code is not known here.');
    }
    openSession(store, reply, account.name);
    return goTo(reply, '/');
  };

  const join = async (reply: FastifyReply) => {
    const { request } = reply;
    if (hashOfCode(textIn(request.body, 'code')) !== readJoinCode(store)) {
      await app.countGuess(request, reply);
      throw new Refusal(401, 'That is not the join code.');
    }
    await countJoin(request, reply);
    const slip = register(store, live.edition.roster, textIn(request.body, 'name'));
    openSession(store, reply, slip.contestant);
    return sendPage(reply, welcomePage(live, slip));
  };

  app.get('/sign-in', { config }, (_, reply) => show(reply));
  app.post('/sign-in', { config }, (_, reply) => signIn(reply).catch(complain(reply, 'sign-in')));
  app.post('/join', { config }, (_, reply) => join(reply).catch(complain(reply, 'join')));
  app.post('/sign-out', { config: { access: 'signed-in', cheap: true } }, (_, reply) => {
    closeSession(store, reply);
    return goTo(reply, '/sign-in');
  });
}

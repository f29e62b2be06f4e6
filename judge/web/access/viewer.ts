import type { Person } from '../../model/person.js';

/** Someone who is signed in. */
export interface Viewer extends Person {
  /** Undefined if they came with their code, and not with a cookie. */
  formToken?: string;
}

export const isOrganiser = ({ role }: Person) => role === 'organiser';

// What the jury's own programs have said, under a key that covers all that they were asked.
import type { Store } from './store.js';

export function readJuryFact<Fact>(store: Store, key: string): Fact | undefined {
  const row = store.get<{ fact: string }>('SELECT fact FROM jury_facts WHERE key = ?', key);
  return row && (JSON.parse(row.fact) as Fact);
}

export function saveJuryFact(store: Store, key: string, fact: unknown): void {
  store.run('REPLACE INTO jury_facts VALUES (?, ?)', key, JSON.stringify(fact));
}

/** Asks only if the answer is not stored. */
export async function juryFact<Fact>(store: Store, key: string, ask: () => Promise<Fact>): Promise<Fact> {
  const known = readJuryFact<Fact>(store, key);
  if (known !== undefined) return known;
  const fact = await ask();
  saveJuryFact(store, key, fact);
  return fact;
}

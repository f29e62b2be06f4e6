// Before 1998, a variable declared in a `for` lived on to the end of the enclosing block.
import { applyEdits, type Edit } from '../../code.js';
import { type Declaration, declarationsIn } from './declarations.js';
import { Tokens } from './tokens.js';

class Hoister {
  private readonly declarations: Map<number, Declaration>;
  /** The block and the name of each variable that a block declares itself. */
  private readonly inBlock = new Set<string>();
  readonly edits: Edit[] = [];
  readonly usedAfter: { name: string; line: number }[] = [];

  constructor(private readonly tokens: Tokens) {
    this.declarations = declarationsIn(tokens);
    for (const declaration of new Set(this.declarations.values())) {
      const loop = this.loopOf(declaration);
      const names = declaration.declarators.map(({ name }) => tokens.words[name]);
      if (loop === undefined) {
        for (const name of names) this.inBlock.add(`${tokens.parents[declaration.first]} ${name}`);
        continue;
      }
      const name = names.find((each) => this.isUsedAfter(loop, each));
      if (name === undefined) continue;
      // Beside another of its name in the same block, it would not have compiled then.
      if (!this.inBlock.has(`${tokens.parents[loop]} ${name}`))
        this.usedAfter.push({ name, line: tokens.lineOf(loop) });
      this.hoist(loop, declaration);
    }
  }

  private loopOf({ first }: Declaration): number | undefined {
    return this.tokens.match(first - 2, 'for (') ? first - 2 : undefined;
  }

  private isUsedAfter(loop: number, name: string): boolean {
    const { tokens } = this;
    const block = tokens.parents[loop];
    if (block === -1) return false;
    const end = tokens.after(block);
    for (let index = tokens.afterStatement(loop); index < end; index++) {
      tokens.step();
      if (tokens.words[index] !== name || /^(\.|->)$/.test(tokens.words[index - 1])) continue;
      const other = this.declarations.get(index);
      if (other === undefined) return true;
      const otherBlock = tokens.parents[this.loopOf(other) ?? other.first];
      if (otherBlock === block) return false;
      index = Math.max(index, tokens.after(otherBlock) - 1);
    }
    return false;
  }

  /** Where a declaration can go before the statement that a loop is, or is the body of. */
  private statementOf(loop: number): number {
    const { tokens } = this;
    let start = tokens.parents[loop] + 1;
    for (let next = start; next <= loop; next = Math.max(next + 1, tokens.afterStatement(next))) start = next;
    return start;
  }

  private hoist(loop: number, { type, first, declarators }: Declaration): void {
    const { tokens } = this;
    declarators.forEach(({ first: stars, name }, position) => {
      const key = `${tokens.parents[loop]} ${tokens.words[name]}`;
      const declarator = tokens.words.slice(stars, name + 1).join('');
      if (!this.inBlock.has(key))
        this.edits.push(tokens.insertBefore(this.statementOf(loop), `${type} ${declarator}; `));
      this.inBlock.add(key);
      this.edits.push(tokens.replace(position === 0 ? first : stars, name, tokens.words[name]));
    });
  }
}

export function loopVariablesUsedAfter(text: string): Hoister['usedAfter'] {
  return new Hoister(new Tokens(text)).usedAfter;
}

/** Moves a `for` variable out of its loop if it is used after it. */
export function hoistLoopVariables(text: string): string {
  return applyEdits(text, new Hoister(new Tokens(text)).edits);
}

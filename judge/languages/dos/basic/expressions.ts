import { BUILTINS, callBuiltin } from './builtins.js';
import { callFunction } from './calls.js';
import type { Context } from './context.js';
import { fail } from './error.js';
import { numberLiteral, stringLiteral } from './literals.js';
import { binary, negate, not, precedence } from './operators.js';
import { arrayNamed, operands, place } from './places.js';
import { computed, convert, INTEGER, LONG, splitSuffix, type Type, type Value } from './types.js';

/** An expression whose operators bind at least as tightly as `loosest`. */
export function expression(context: Context, loosest = 0): Value {
  const { cursor, out } = context;
  let left = cursor.nested(() => operand(context));
  while (precedence(cursor.word()) >= loosest) {
    const operator = cursor.next().text;
    const held = out.hold(left);
    const right = expression(context, precedence(operator) + 1);
    left = binary(out, held(), operator, right);
  }
  return left;
}

/** Code for an expression, converted to a type. */
export function expressionAs(context: Context, type: Type): string {
  return convert(expression(context), type);
}

function operand(context: Context): Value {
  const { cursor } = context;
  const { kind } = cursor.peek();
  if (kind === 'number') return numberLiteral(cursor.next().text);
  if (kind === 'string') return stringLiteral(cursor.next().text);
  if (cursor.accept('NOT')) return not(expression(context, precedence('=')));
  if (cursor.accept('-')) return negate(expression(context, precedence('^')));
  if (cursor.accept('+')) return { ...expression(context, precedence('^')), place: false };
  if (cursor.accept('(')) {
    const inner = expression(context);
    cursor.expect(')');
    return { ...inner, place: false };
  }
  if (cursor.accept('LBOUND')) return bound(context, 'qb_lbound');
  if (cursor.accept('UBOUND')) return bound(context, 'qb_ubound');
  if (BUILTINS.has(cursor.word())) return builtin(context);
  return cursor.atName ? named(context) : cursor.expected('an expression');
}

function builtin(context: Context): Value {
  const { cursor, out } = context;
  const name = cursor.next().text;
  const values = operands(context, () => {
    // A file number may have its # here too: INPUT$(1, #1).
    cursor.accept('#');
    return expression(context);
  });
  return callBuiltin(out, name, values);
}

function bound(context: Context, runtimeName: string): Value {
  const { cursor } = context;
  cursor.expect('(');
  const array = arrayNamed(context);
  const dimension = cursor.accept(',') ? expressionAs(context, INTEGER) : '1';
  cursor.expect(')');
  return computed(LONG, `${runtimeName}(&${array.code}, ${dimension})`);
}

function named(context: Context): Value {
  const { cursor, symbols } = context;
  const word = cursor.word();
  const array = cursor.word(1) === '(';
  if (symbols.find({ word, array })) return place(context);
  const constant = array ? undefined : symbols.constant(word);
  if (constant) {
    cursor.next();
    return constant;
  }
  const procedure = symbols.procedure(word);
  if (procedure) {
    cursor.next();
    return callFunction(context, procedure);
  }
  if (context.announced.has(splitSuffix(word).stem) || (array && word.startsWith('FN'))) {
    fail(`function ${word} is not defined`);
  }
  return place(context);
}

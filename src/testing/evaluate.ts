import type { Declaration, Operator, Term } from './formula.js';

/** A truth value, or the name of an element of an uninterpreted sort. */
export type Value = boolean | string;

/** Undefined where the interpretation has not been chosen yet. */
export type Interpretation = (symbol: Declaration, args: Value[]) => Value | undefined;

/** SMT-LIB's core operators, as the standard defines them. */
export function applyOperator(operator: Operator, args: Value[]): Value {
  switch (operator) {
    case 'true':
      return true;
    case 'false':
      return false;
    case 'not':
      return !args[0];
    case 'and':
      return args.every(Boolean);
    case 'or':
      return args.some(Boolean);
    case 'xor':
      return args.reduce((left, right) => left !== right);
    case '=>':
      return args.reduceRight((conclusion, premise) => !premise || conclusion);
    case '=':
      return new Set(args).size === 1;
    case 'distinct':
      return new Set(args).size === args.length;
    case 'ite':
      return args[0] ? args[1] : args[2];
    default:
      throw new Error(`unknown operator '${operator}'`);
  }
}

/** A defined result holds under every way of completing the interpretation. */
export function evaluate({ head, args }: Term, interpretation: Interpretation): Value | undefined {
  if (head === 'ite') {
    const condition = evaluate(args[0], interpretation);
    return condition === undefined ? undefined : evaluate(args[condition ? 1 : 2], interpretation);
  }
  const values = args.map((argument) => evaluate(argument, interpretation));
  if (head === 'and' && values.includes(false)) return false;
  if (head === 'or' && values.includes(true)) return true;
  if (!values.every((value) => value !== undefined)) return undefined;
  return typeof head === 'string' ? applyOperator(head, values) : interpretation(head, values);
}

import { areAlike, type Meaning, type Theory } from './theory.js';

const connective = (least: number, most: number, apply: Meaning['apply']): Meaning => ({
  sort: (args) => (args.length >= least && args.length <= most && areAlike(['Bool', ...args]) ? 'Bool' : undefined),
  apply,
});

const comparison = (apply: Meaning['apply']): Meaning => ({
  sort: (args) => (args.length >= 2 && areAlike(args) ? 'Bool' : undefined),
  apply,
});

const MEANINGS = new Map<string, Meaning>(
  Object.entries({
    true: connective(0, 0, () => true),
    false: connective(0, 0, () => false),
    not: connective(1, 1, ([operand]) => !operand),
    and: connective(0, Infinity, (args) => args.every(Boolean)),
    or: connective(0, Infinity, (args) => args.some(Boolean)),
    xor: connective(2, Infinity, (args) => args.reduce((left, right) => left !== right)),
    '=>': connective(2, Infinity, (args) => args.reduceRight((conclusion, premise) => !premise || conclusion)),
    '=': comparison((args) => new Set(args).size === 1),
    distinct: comparison((args) => new Set(args).size === args.length),
    ite: {
      sort: (args) => (args.length === 3 && args[0] === 'Bool' && args[1] === args[2] ? args[1] : undefined),
      apply: ([condition, yes, no]) => (condition ? yes : no),
    },
  } satisfies Record<string, Meaning>),
);

export const core: Theory = (operator) => MEANINGS.get(operator);

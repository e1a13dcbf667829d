// Formulas over Int and Real, sometimes with functions. Every integer is given bounds, so that brute force can list it.
import type fc from 'fast-check';
import { drawn } from './arbitrary.js';
import { unboundedIn } from './bounds.js';
import { choicesFrom } from './choices.js';
import { declare, type Formula, term } from './formula.js';
import { wholeLiteral } from './random-numbers.js';
import type { Sort } from './sorts.js';
import { constantsOf, randomConstraints } from './theory-formulas.js';

function numberFormulas(sorts: readonly Sort[], differencesOnly: boolean): fc.Arbitrary<Formula> {
  return drawn((below) => {
    const choices = choicesFrom(below);
    const sort = choices.pick(sorts);
    const hasFunctions = choices.chance(35);
    const others = hasFunctions ? [declare('f', [sort], sort)] : constantsOf('z', sort);
    const symbols = [...constantsOf('xy', sort), ...constantsOf('p', 'Bool'), ...others];
    const formula = randomConstraints(choices, { symbols, wordOperators: 0, differencesOnly }, hasFunctions ? 5 : 8);
    const bounds = unboundedIn(formula).map((bounded) =>
      term('<=', wholeLiteral(sort, -below(3)), bounded, wholeLiteral(sort, 1 + below(hasFunctions ? 2 : 4))),
    );
    return { assertions: [...bounds, ...formula.assertions] };
  });
}

export const differenceFormulas = numberFormulas(['Int', 'Real'], true);
export const integerFormulas = numberFormulas(['Int'], false);
export const realFormulas = numberFormulas(['Real'], false);

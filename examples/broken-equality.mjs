// An equality encoding with a fault, which the test kit catches. Run it with: node examples/broken-equality.mjs
import { assertEquisatisfiable, declare, mapTerms, printTerm, term } from 'smtblast/testing';

/** A Bool constant for each pair of terms. The fault: nothing says that equality is transitive. */
function equal(left, right) {
  if (left.sort === 'Bool') return term('=', left, right);
  if (left.head === 'ite') return term('ite', left.args[0], equal(left.args[1], right), equal(left.args[2], right));
  if (right.head === 'ite') return equal(right, left);
  const [first, second] = [printTerm(left), printTerm(right)].sort();
  return first === second ? term('true') : term(declare(`${first}=${second}`, [], 'Bool'));
}

function encodeEquality(formula) {
  return mapTerms(formula, (node) => {
    const { head, args } = node;
    if (head !== '=' && head !== 'distinct') return node;
    const pairs = args.flatMap((one, index) => args.slice(0, index).map((other) => equal(one, other)));
    return head === '=' ? term('and', ...pairs) : term('not', term('or', ...pairs));
  });
}

try {
  assertEquisatisfiable({ encodeEquality }, { seed: 1 });
} catch (error) {
  process.stdout.write(error.message);
  process.exitCode = 1;
}

import { encodeScript, parseDimacs, SmtblastError } from 'smtblast';
import { assertEquisatisfiable, printScript } from 'smtblast/testing';

const options = { runs: 30, seed: 1 };
const seen = assertEquisatisfiable({ encode: (formula) => parseDimacs(encodeScript(printScript(formula))) }, options);
try {
  assertEquisatisfiable({ encode: () => ({ clauses: [] }) }, options);
} catch (error) {
  console.log(seen.unsat > 0, error instanceof SmtblastError);
}

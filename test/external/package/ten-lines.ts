import { spawnSync } from 'node:child_process';
import { createContext } from 'smtblast';

const { declareSort, declareConst, declareFun, eq, distinct, createSolver, encode } = createContext();
const U = declareSort('U');
const [a, b, f] = [declareConst('a', U), declareConst('b', U), declareFun('f', [U], U)];
const facts = [distinct(f(a), f(b)), eq(f(f(a)), a)];
console.log(createSolver().check({ assuming: facts }).status);
const cnf = encode(facts);
const answer = cnf.decode(spawnSync('cadical', ['-q'], { input: cnf.toDimacs(), encoding: 'utf8' }).stdout);
if (answer.status === 'sat') console.log(answer.model.evaluate(eq(a, b)), answer.model.evaluate(facts[1]));

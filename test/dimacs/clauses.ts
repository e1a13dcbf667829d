import { Cnf } from '../../src/dimacs/cnf.js';
import { fromDimacs, toDimacs } from '../../src/sat/literal.js';

export function cnfOf(variables: number, clauses: number[][]): Cnf {
  const cnf = new Cnf();
  while (cnf.variables < variables) cnf.newVariable();
  for (const clause of clauses) {
    for (const literal of clause) cnf.addLiteral(fromDimacs(literal));
    cnf.endClause();
  }
  return cnf;
}

export function clausesOf(cnf: Cnf): number[][] {
  const clauses: number[][] = [[]];
  cnf.writeTo({
    newVariable: () => 0,
    addLiteral: (literal) => clauses[clauses.length - 1].push(toDimacs(literal)),
    endClause: () => clauses.push([]),
  });
  return clauses.slice(0, -1);
}

/** DIMACS text for one pigeon more than there are holes: unsatisfiable, and out of reach from about 12 holes. */
export function pigeonholeText(holes: number): string {
  const pigeons = [...Array(holes + 1).keys()];
  const places = (pigeon: number) => [...Array(holes).keys()].map((hole) => pigeon * holes + hole + 1);
  const clauses = pigeons.flatMap((pigeon) => [
    places(pigeon),
    ...pigeons.slice(0, pigeon).flatMap((other) => places(pigeon).map((place, hole) => [-place, -places(other)[hole]])),
  ]);
  const lines = clauses.map((clause) => `${clause.join(' ')} 0\n`);
  return `p cnf ${holes * (holes + 1)} ${clauses.length}\n${lines.join('')}`;
}

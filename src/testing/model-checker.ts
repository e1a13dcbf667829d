import { evaluate } from './evaluate.js';
import { declarationsOf, type Formula, printTerm } from './formula.js';
import { isUninterpreted } from './sorts.js';
import { meaningOf } from './theories/index.js';
import { sortOfValue, type Value } from './values.js';

type Expression = string | Expression[];

interface Definition {
  parameters: [name: string, sort: Expression][];
  sort: Expression;
  body: Expression;
}

function readDefinitions(model: string): Map<string, Definition> {
  const open: Expression[][] = [[]];
  for (const [token] of model.matchAll(/\|[^|]*\||[()]|[^\s()|]+/g)) {
    if (token === '(') open.push([]);
    else {
      const item = token === ')' ? (open.pop() as Expression[]) : token.replaceAll('|', '');
      if (open.length === 0) throw new Error('the model has a stray )');
      open[open.length - 1].push(item);
    }
  }
  const [entries, ...rest] = open[0];
  if (open.length > 1 || !Array.isArray(entries) || rest.length > 0) throw new Error('the model is not one list');

  const definitions = new Map<string, Definition>();
  for (const entry of entries) {
    if (entry[0] !== 'define-fun' || entry.length !== 5) throw new Error(`not a define-fun: ${entry}`);
    const [, name, parameters, sort, body] = entry as [string, string, Definition['parameters'], string, Expression];
    if (definitions.has(name)) throw new Error(`${name} is defined twice`);
    definitions.set(name, { parameters, sort, body });
  }
  return definitions;
}

const textOf = (item: Expression): string => (typeof item === 'string' ? item : `(${item.map(textOf).join(' ')})`);

function evaluateBody(body: Expression, bindings: Map<string, Value>): Value {
  const bound = typeof body === 'string' ? bindings.get(body) : undefined;
  if (bound !== undefined) return bound;
  const [head, ...args] = typeof body === 'string' || body[0] === '_' ? [body] : body;
  if (head === 'as' && String(args[0]).startsWith('@') && isUninterpreted(textOf(args[1])))
    return `${args[1]} ${args[0]}`;
  const meaning = meaningOf(textOf(head));
  if (!meaning) throw new Error(`${textOf(head)} has no meaning in a model`);

  const values = args.map((argument) => evaluateBody(argument, bindings));
  const sorts = values.map(sortOfValue);
  if (!meaning.sort(sorts)) throw new Error(`${textOf(head)} is applied to ${sorts.join(', ')}`);
  return meaning.apply(values);
}

/** Throws unless `model`, a response to get-model, defines every symbol of the formula and makes it true. */
export function checkModel(formula: Formula, model: string): void {
  const definitions = readDefinitions(model);
  for (const { name, parameters, sort } of declarationsOf(formula)) {
    const definition = definitions.get(name);
    if (!definition) throw new Error(`the model leaves out ${name}`);
    if (
      textOf(definition.sort) !== sort ||
      `${definition.parameters.map((pair) => textOf(pair[1]))}` !== `${parameters}`
    ) {
      throw new Error(`the model gives ${name} the wrong signature`);
    }
  }
  for (const assertion of formula.assertions) {
    const holds = evaluate(assertion, ({ name, sort }, args) => {
      const { parameters, body } = definitions.get(name) as Definition;
      const value = evaluateBody(body, new Map(parameters.map(([parameter], index) => [parameter, args[index]])));
      if (sortOfValue(value) !== sort) throw new Error(`the model gives ${name} a value of sort ${sortOfValue(value)}`);
      return value;
    });
    if (holds !== true) throw new Error(`the model falsifies ${printTerm(assertion)}`);
  }
}

import { arrays } from './arrays.js';
import { bitVectors } from './bit-vectors.js';
import { core } from './core.js';
import { numbers } from './numbers.js';
import type { Meaning } from './theory.js';

export const meaningOf = (operator: string): Meaning | undefined =>
  core(operator) ?? arrays(operator) ?? numbers(operator) ?? bitVectors(operator);

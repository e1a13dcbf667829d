import { describe } from 'vitest';
import { arbitraryFormula, bruteForce } from '../../src/testing/index.js';
import { testEveryWay } from '../solver/ways.js';

describe('differences', () => testEveryWay(arbitraryFormula({ shape: 'difference' }), bruteForce, 80));

describe('reals', () => testEveryWay(arbitraryFormula({ shape: 'real' }), bruteForce, 80, ['lazy', 'lemmas', 'auto']));

describe('integers', () => testEveryWay(arbitraryFormula({ shape: 'integer' }), bruteForce, 80));

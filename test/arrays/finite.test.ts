import { arbitraryFormula, bruteForce } from '../../src/testing/index.js';
import { testEveryWay } from '../bitvector/pipelines.js';

testEveryWay(arbitraryFormula({ shape: 'array' }), bruteForce, 120);

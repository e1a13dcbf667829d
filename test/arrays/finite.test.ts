import { arbitraryFormula, bruteForce } from '../../src/testing/index.js';
import { testEveryWay } from '../solver/ways.js';

testEveryWay(arbitraryFormula({ shape: 'array' }), bruteForce, 120);

#!/usr/bin/env node
import { join } from 'node:path';
import { runBundle } from './code-cache.js';

runBundle(join(__dirname, 'main.cjs'), require);

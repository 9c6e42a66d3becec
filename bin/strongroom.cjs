#!/usr/bin/env node
require('./thread-pool.cjs');
import('../dist/main.js');

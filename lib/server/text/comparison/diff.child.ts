import { parentPort, workerData } from 'node:worker_threads';
import { diffWords } from './diff-words';

const { before, after } = workerData as { before: string; after: string };
parentPort!.postMessage(diffWords(before, after));

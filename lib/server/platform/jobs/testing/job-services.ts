import pino from 'pino';
import { openDatabase } from '../../database/database';
import { createNudger } from '../../services/nudge';
import { createRunnerPulse } from '../../services/runner-pulse';

/** As much of a process's services as the job runner uses. */
export function jobServices(databaseUrl: string): any {
  const db = openDatabase(databaseUrl, 2);
  const log = pino({ level: 'silent' });
  return { databaseUrl, db, log, runnerPulse: createRunnerPulse(), ...createNudger(db, log) };
}

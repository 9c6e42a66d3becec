import type pg from 'pg';
import type { Logger } from 'pino';
import { ADVISORY_LOCKS } from './advisory-locks.sql';

interface ChangedCollation {
  name: string;
  /** The statement that records the new version. */
  refresh: string;
  indexes: string[];
  /** False if the collation, or an index that uses it, is somebody else's. */
  isOurs: boolean;
}

// An index on an expression may use a collation inside a function, so ours are all rebuilt.
const CHANGED = `
  WITH changed AS (
    SELECT oid, collname::text AS name, collowner AS owner, format('ALTER COLLATION %I REFRESH VERSION', collname) AS refresh
    FROM pg_collation
    WHERE CASE WHEN collnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
      THEN collversion <> pg_collation_actual_version(oid) END
    UNION ALL
    SELECT 'pg_catalog."default"'::regcollation::oid, 'default', datdba, format('ALTER DATABASE %I REFRESH COLLATION VERSION', datname)
    FROM pg_database
    WHERE CASE WHEN datname = current_database() THEN datcollversion <> pg_database_collation_actual_version(oid) END),
  indexes AS (
    SELECT c.oid::regclass::text AS name, i.indcollation::oid[] AS collations, i.indexprs IS NOT NULL AS has_expression,
      n.nspname IN (current_schema(), 'graphile_worker') AND pg_has_role(c.relowner, 'USAGE') AS is_ours
    FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relkind = 'i' AND c.relpersistence <> 't')
  SELECT changed.name, refresh, array_remove(array_agg(indexes.name ORDER BY indexes.name), NULL) AS indexes,
    pg_has_role(owner, 'USAGE') AND coalesce(bool_and(is_ours), true) AS "isOurs"
  FROM changed LEFT JOIN indexes ON changed.oid = ANY (collations) OR (has_expression AND is_ours)
  GROUP BY changed.name, refresh, owner`;

/**
 * A new ICU or C library may sort text in another order than the indexes hold it, and they then miss rows.
 * Rebuilds those, or logs what to run where that is not ours to do.
 */
export async function mendCollations(client: pg.Client, log: Logger): Promise<void> {
  const findChanged = async () => (await client.query<ChangedCollation>(CHANGED)).rows;
  if ((await findChanged()).length === 0) return;
  await client.query('SELECT pg_advisory_lock($1, 0)', [ADVISORY_LOCKS.migrations]);
  // Another process may have done it meanwhile.
  for (const { name: collation, refresh, indexes, isOurs } of await findChanged()) {
    const script = [...indexes.map((index) => `REINDEX INDEX ${index}`), refresh].join('; ');
    const leaveToOwner = (err?: unknown) =>
      log.error(
        { err, collation, run: script },
        "the order of text has changed, and indexes may miss rows until the database's owner rebuilds them",
      );
    if (isOurs) {
      log.warn({ collation, indexes }, 'the order of text has changed; rebuilding the indexes');
      await client.query(script).catch(leaveToOwner);
    } else leaveToOwner();
  }
  await client.query('SELECT pg_advisory_unlock($1, 0)', [ADVISORY_LOCKS.migrations]);
}

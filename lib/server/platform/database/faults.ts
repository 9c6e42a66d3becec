/** SQLSTATE classes and socket errors that mean "try again later", not "this code is wrong". */
const OUTAGE_CODE =
  /^(08...|25006|53[2-4]00|57P0[1-3]|57014|58...|40001|40P01|E(CONN\w+|PIPE|TIMEDOUT|HOSTUNREACH|NETUNREACH|NOTFOUND|AI_AGAIN)|P10(01|02|08|17)|P202[48]|P2037)$/;
const OUTAGE_MESSAGE =
  /Connection terminated|connection error|not queryable|timeout exceeded when trying to connect|after calling end|connect ENOENT|database system is|terminating connection/i;

export const READ_ONLY_MESSAGE =
  'The database is read-only, so nothing can be saved or downloaded. It may be a standby, or short of space.';

/** The SQLSTATE or system code, also from inside an error that Prisma wrapped. */
export function codeOf(error: unknown): string | undefined {
  const { code, cause, meta } = (error ?? {}) as {
    code?: unknown;
    cause?: { originalCode?: string };
    meta?: { driverAdapterError?: unknown };
  };
  const wrapped = meta?.driverAdapterError ? codeOf(meta.driverAdapterError) : cause?.originalCode;
  return wrapped ?? (typeof code === 'string' ? code : undefined);
}

export const isUniqueViolation = (error: unknown) => codeOf(error) === '23505';
export const isDeadlock = (error: unknown) => codeOf(error) === '40P01';
export const isLockTimeout = (error: unknown) => codeOf(error) === '55P03';
export const isReadOnly = (error: unknown) => codeOf(error) === '25006';
export const isDiskFull = (error: unknown) => codeOf(error) === '53100';

export function isOutage(error: unknown): boolean {
  return (
    OUTAGE_CODE.test(codeOf(error) ?? '') || (error instanceof Error && OUTAGE_MESSAGE.test(error.message))
  );
}

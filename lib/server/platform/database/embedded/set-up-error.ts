/** Something that keeps the embedded PostgreSQL from running, and that waiting will not mend. */
export class SetUpError extends Error {}

export const LIMITS = {
  jsonBytes: 1024 * 1024,
  jsonValues: 20_000,
  nameLength: 512,
  summaryLength: 20_000,
  versionNumberLength: 128,
  tags: 100,
  tagLength: 128,
  properties: 200,
  propertyNameLength: 128,
  propertyValueLength: 4000,
  searchClauses: 32,
  sortKeys: 8,
  pageSize: 1000,
  folderDepth: 64,
  lockSeconds: 315_360_000,
  /** Ids are 32-bit in the database. */
  id: 2 ** 31 - 1,
} as const;

const MIB = 1024 * 1024;

/** Past these, one file is refused with a message and everything else goes on. docs/limits.md lists them. */
export const LIMITS = {
  sourceBytes: 16 * MIB,
  /** Of classes, blocks, expressions and type arguments inside each other. */
  nestingDepth: 500,
  /** One entry of a jar, aar, jmod or jimage, once expanded. */
  archiveEntryBytes: 128 * MIB,
  /** All that is expanded from one archive. */
  archiveBytes: 2048 * MIB,
} as const;

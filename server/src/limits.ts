const MIB = 1024 * 1024;

/** Past these, one file is refused with a message and everything else goes on. docs/limits.md lists them. */
export const LIMITS = {
  sourceBytes: 16 * MIB,
  /** Names, literals and symbols. Memory goes by these, and a file of one-byte tokens would need gigabytes. */
  sourceTokens: 4_000_000,
  /** Counted by their braces, which is known before anything is made of them. A class takes kilobytes. */
  sourceBlocks: 200_000,
  /** Of classes, blocks, expressions and type arguments inside each other. */
  nestingDepth: 500,
  /** One entry of a jar, aar, jmod or jimage, once expanded. */
  archiveEntryBytes: 128 * MIB,
  /** All that is expanded from one archive. */
  archiveBytes: 2048 * MIB,
} as const;

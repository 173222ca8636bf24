export const EXIT = {
  /** Warnings are allowed. */
  done: 0,
  /** Finished, but a record or a file failed, or a check did not hold. */
  failed: 1,
  /** Wrong usage, or a source or target that cannot be used. */
  unusable: 2,
  interrupted: 130,
};

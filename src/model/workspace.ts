/** The folders in which a run keeps its working files. */
export interface Workspace {
  /** Kept between runs, and safe to delete. */
  cache: string;
  /** This run's alone, and removed after it. */
  scratch: string;
}

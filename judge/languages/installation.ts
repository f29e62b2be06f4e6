/** A compiler or interpreter on this machine. */
export interface Installation {
  /** The real program, behind any link or shim. */
  path: string;
  /** For people, and the same wherever that release is installed. */
  version: string;
  /** What a sandbox has to show of it, beside the system's own folders. */
  visible: string[];
  /** Where packages that were installed for it lie, or would lie. */
  packageFolders?: string[];
}

export interface Toolchain extends Installation {
  /** Changes with the compiler, its flags and our libraries; the same on two machines that have the same. */
  fingerprint: string;
}

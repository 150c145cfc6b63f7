/** A command line that is wrong in itself, whatever the files hold. */
export class UsageError extends Error {}

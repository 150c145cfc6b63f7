/** What a running function may use beside its arguments. */
export interface CallContext {
  signal: AbortSignal;
}

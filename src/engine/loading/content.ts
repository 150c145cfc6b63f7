/** SHA-256, in hexadecimal. */
export async function digest(content: string | Uint8Array): Promise<string> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>));
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Roughly the bytes that plain data takes in memory. */
export function sizeOf(data: unknown): number {
  if (typeof data === 'string') return 16 + 2 * data.length;
  if (typeof data !== 'object' || data === null) return 16;
  if (ArrayBuffer.isView(data)) return 64 + data.byteLength;
  return Object.values(data).reduce<number>((sum, part) => sum + sizeOf(part), 32);
}

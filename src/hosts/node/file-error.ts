import { InputError } from '../../errors';

const NOT_ALLOWED = 'permission is denied. Check its permissions, and close any program that has it open';

const CAUSES: Record<string, string> = {
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EBUSY: 'another program has it open. Close it there',
  EISDIR: 'it is a folder. Name a file',
  ELOOP: 'its links go round in a circle. Name the file itself',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of its path is a file, not a folder. Check the path',
  EROFS: 'the disk is read-only. Choose another folder',
};

const MISSING = {
  read: 'there is no such file. Check its name and folder',
  write: 'its folder does not exist. Make the folder, or choose another',
};

/** The system's complaint about a file, in plain words. Any other error passes through. */
export function fileError(action: 'read' | 'write', file: string, error: unknown): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  if (!code) return error;
  return new InputError(
    `Cannot ${action} ${file}: ${code === 'ENOENT' ? MISSING[action] : (CAUSES[code] ?? message)}.`,
  );
}

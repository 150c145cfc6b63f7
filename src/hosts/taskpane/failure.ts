import { InputError } from '../../errors';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** For a promise's `catch`. Puts a sentence before the error's message, to say what was and was not done. */
export const failWith =
  (sentence: string) =>
  (error: unknown): never => {
    throw new InputError(`${sentence} ${messageOf(error)}`);
  };

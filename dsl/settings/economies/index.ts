import type { Kind } from '../declare';

export const economies: Kind[] = [];

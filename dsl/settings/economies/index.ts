import type { Kind } from '../declare';
import { wilkie } from './wilkie';

export const economies: Kind[] = [wilkie];

import { wordpress } from './wordpress';

export const collections = { wordpress };

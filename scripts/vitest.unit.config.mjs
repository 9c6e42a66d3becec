import { unit } from '../vitest.config.ts';

export default unit;

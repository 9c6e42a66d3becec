import { unit } from '../vitest.config';

export default unit;

import type { Answers } from './ask';

/**
 * By format: the answers that were wrong in its release, each changed here to the right one.
 * The manual's section on upgrading names every one of them.
 */
export const CORRECTIONS: Record<string, ((answers: Answers) => void)[]> = {};

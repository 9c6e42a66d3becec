import { audit } from './audit';
import { bytes } from './bytes';
import { feed } from './feed';
import { hidden } from './hidden';
import { links } from './links';
import { power } from './power';
import { retention } from './retention';

/** `hidden` is last, because its twin takes the library's place. */
export const PROMISES = { bytes, retention, power, links, audit, feed, hidden };

/** A run in which one of these never happened has not tested its promise. */
export const CHECKS = ['bytes/recovered', 'links/download', 'feed/change', 'hidden/twin'];

export * from './app';
export * from './caller';
export * from './postgres';
export * from './process';
export * from './shared-app';

export { JOURNAL_STREAM } from '@signalbox/journal';
export { Books } from './books.ts';
export * from './journal/replay.ts';
export { keepStore } from './keep-store.ts';
export * from './settings.ts';
export * from './worker.ts';

export * from './conventions/calendar';
export * from './conventions/expiries';

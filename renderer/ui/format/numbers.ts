export * from '../../../core/export/numbers';

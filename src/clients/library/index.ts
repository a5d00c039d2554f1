export * from './client.js';
export * from './engine.js';

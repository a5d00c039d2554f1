import { loadBundle } from './bundle.js';

// A reader such as `head` may close the pipe before all is written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const args = process.argv.slice(2);
const asksForUsage = args.length === 0 || args.some((arg) => ['--help', '-h', '--version', '-V'].includes(arg));
const bundle = loadBundle(asksForUsage ? 'usage' : 'service');
const { status, ranService } = await bundle.program.runProgram(args);
process.exitCode = status;
if (asksForUsage || (ranService && status === 0)) bundle.keepCompiled();

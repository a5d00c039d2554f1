// Loaded into a measured process with --require. It reports that process's peak memory as it ends.
// On Linux, maxRSS starts from the size of the parent that forked it, so the kernel's own mark is read instead.
process.on('exit', () => {
  if (!module.require('node:worker_threads').isMainThread) return;
  const mark = process.platform === 'linux' && module.require('node:fs').readFileSync('/proc/self/status', 'utf8');
  console.error(`peak-rss-kb ${mark ? /VmHWM:\s*(\d+)/.exec(mark)[1] : process.resourceUsage().maxRSS}`);
});

// Loaded into a measured process with --require. It reports that process's peak memory as it ends.
process.on('exit', () => console.error(`peak-rss-kb ${process.resourceUsage().maxRSS}`));

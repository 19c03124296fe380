// Loaded into a measured process, to report its peak memory in kB on a spare file descriptor.
process.on("exit", () => require("node:fs").writeSync(3, `${process.resourceUsage().maxRSS}`));

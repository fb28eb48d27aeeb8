// Stands for the package `server-only`. The build checks who imports it.
export {};

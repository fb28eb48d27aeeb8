// Stands for the package `client-only`. The build checks who imports it.
export {};

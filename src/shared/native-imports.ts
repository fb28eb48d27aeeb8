/** The global that gives a template Node's own `import()` and `import.meta.resolve`, for its file's URL. */
export const NATIVE_IMPORTS = '__jsxPageNative';

// Runs first in the templates' bundle, and hands its modules to `bundle-modules.ts`.
declare const __webpack_modules__: unknown;
declare const __jsxPageModules: (factories: unknown) => void;

__jsxPageModules(__webpack_modules__);

export {};

# For `npm run docs`; see site.config.js.
layout: starters/docs/src/pages/_layout.tsx

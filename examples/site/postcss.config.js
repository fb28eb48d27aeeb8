import fontaine from 'fontaine/postcss';

// A local font, scaled to Inter's measures, holds the text in place until Inter has loaded.
export default {plugins: [fontaine({fallbacks: ['Arial', 'Roboto', 'Noto Sans']})]};

import {renderToString} from 'react-dom/server';

export const render = (page) => `<!DOCTYPE html>${renderToString(page)}`;

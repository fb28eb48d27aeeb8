'use client';
export {default} from '../Counter.jsx';

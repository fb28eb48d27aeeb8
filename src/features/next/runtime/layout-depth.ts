import {createContext} from 'react';

/** How many of the route's segments are above the nearest layout. It is unset for the root layout. */
export const LayoutDepth = createContext<number | undefined>(undefined);

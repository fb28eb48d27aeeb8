import {createContext} from 'react';

export const Theme = createContext('none');

export default function Providers({children}) {
  return <Theme.Provider value="dark">{children}</Theme.Provider>;
}

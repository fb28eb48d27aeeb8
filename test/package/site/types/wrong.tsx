import {Module} from 'jsx-page-loader/injectors';
import ReactEntryLoaderPlugin from 'jsx-page-loader/plugin';

export const island = <Module hydratable="yes" />;
export const plugin = new ReactEntryLoaderPlugin({integrity: 'md5'});

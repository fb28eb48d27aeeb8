// What the site adds to the theme. In a build, `../loader.ts` writes this module from the options.
import type {ComponentType} from 'react';
import type {Frame, PartName} from '../model/types.js';

export const logo = undefined as string | undefined;
export const parts: Partial<Record<PartName, ComponentType<{frame: Frame}>>> = {};
export const mdxComponents: object = {};

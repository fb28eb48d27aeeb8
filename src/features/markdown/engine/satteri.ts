import type * as Satteri from 'satteri';
import {requireLazily} from '../../../shared/packages.js';

export const satteri = (): typeof Satteri => requireLazily('satteri') as typeof Satteri;

export const SYNTAX = {features: {frontmatter: false}};

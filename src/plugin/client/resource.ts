import type {Module, NormalModule} from 'webpack';
import {fileOf, splitQuery} from '../../shared/paths.js';

/** Both are empty for a module that has no file, such as an external. */
export function resourceOf(module: Module): [file: string, query: string] {
  const {resource = ''} = module as Partial<NormalModule>;
  return [fileOf(resource), splitQuery(resource)[1]];
}

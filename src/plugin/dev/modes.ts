import type {Compiler} from 'webpack';
import {isServing} from '../bundler.js';

/** Whether modules may be replaced in a running page. */
export function isHot(compiler: Compiler): boolean {
  const {HotModuleReplacementPlugin} = compiler.webpack;
  const hasPlugin =
    compiler.watchMode &&
    compiler.options.plugins.some((plugin) => plugin instanceof HotModuleReplacementPlugin);
  return compiler.options.mode !== 'production' && (isServing(compiler) || hasPlugin);
}

/** Whether pages reload themselves. A program that only calls `compiler.watch` gets the plain output. */
export function isLive(compiler: Compiler): boolean {
  return (
    isHot(compiler) ||
    (compiler.options.mode !== 'production' && compiler.watchMode && Boolean(compiler.options.watch))
  );
}

import type {Compiler} from 'webpack';
import type {Config} from '../../config/config.js';
import type {Mode} from '../../core/context.js';
import {isServing} from './differences.js';

/** With no `mode` the bundler builds for production, though its options do not say so. A server writes no files. */
function isProduction(compiler: Compiler): boolean {
  const {mode} = compiler.options;
  return mode === 'production' || (mode === undefined && !isServing(compiler));
}

/** Whether modules may be replaced in a running page. */
export function isHot(compiler: Compiler): boolean {
  const {HotModuleReplacementPlugin} = compiler.webpack;
  const hasPlugin =
    compiler.watchMode &&
    compiler.options.plugins.some((plugin) => plugin instanceof HotModuleReplacementPlugin);
  return !isProduction(compiler) && (isServing(compiler) || hasPlugin);
}

/** Whether pages reload themselves. A program that only calls `compiler.watch` gets the plain output. */
export function isLive(compiler: Compiler): boolean {
  return (
    isHot(compiler) || (!isProduction(compiler) && compiler.watchMode && Boolean(compiler.options.watch))
  );
}

export function modeOf(compiler: Compiler, {tool, drafts, incremental}: Config): Mode {
  const isDevelopment = tool
    ? tool.command === 'dev'
    : isServing(compiler) || compiler.options.mode === 'development';
  return {
    isLive: isLive(compiler),
    isHot: isHot(compiler),
    showsDrafts: isDevelopment || drafts === 'show',
    keeps: compiler.watchMode
      ? 'while-watching'
      : incremental && isProduction(compiler)
        ? 'on-disk'
        : 'never',
  };
}

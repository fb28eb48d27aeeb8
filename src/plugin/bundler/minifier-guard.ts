import type {Compiler} from 'webpack';

interface Minimizing {
  minimize?: boolean;
  minimizer?: unknown[];
  minimizeOptions?: {javascript?: unknown};
}

/**
 * The minifier of webpack 5.114.1 drops assignments in a fall-through `case` of react-dom, which leaves a blank
 * page and no error. 5.114.0 is taken to do the same. Call this before the defaults are applied.
 */
export function guardMinifier(compiler: Compiler): void {
  const optimization = compiler.options.optimization as Minimizing;
  const {minimize, minimizer = ['...'], minimizeOptions} = optimization;
  const minimizes = minimize ?? (compiler.options.mode ?? 'production') === 'production';
  const isAffected =
    /^5\.114\.[01]$/.test(compiler.webpack.version) && minimizes && minimizer.includes('...');
  if (!isAffected || minimizeOptions?.javascript !== undefined) return;
  optimization.minimizeOptions = {...minimizeOptions, javascript: {compress: false}};
  compiler
    .getInfrastructureLogger('jsx-page-loader')
    .info(
      `The minifier of webpack ${compiler.webpack.version} breaks react-dom, so its \`compress\` step is off. Another version or minimizer gives smaller scripts.`,
    );
}

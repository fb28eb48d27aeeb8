const PROGRAMS = {webpack: ['webpack'], rspack: ['@rspack/cli', 'rspack']};

/** Starts the bundler's own command line on one variant of the test site's config. */
export function startBundler(project, bundler, variant, variables) {
  const command = [...project.program(...PROGRAMS[bundler]), variant === 'serve' ? 'serve' : 'build'];
  return project.start([...command, '--config', 'bundler.config.mjs'], {
    BUNDLER: bundler,
    VARIANT: variant,
    ...variables,
  });
}

/** Builds a variant that must give no error and no warning, and gives the emitted files. */
export async function build(project, bundler, variant) {
  const {code, output} = await startBundler(project, bundler, variant).done;
  if (code !== 0 || /WARNING in/.test(output))
    throw new Error(`The build ended with code ${code}:\n${output}`);
  return project.files(`dist/${variant}`);
}

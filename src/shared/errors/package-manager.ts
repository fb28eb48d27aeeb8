/** The package manager that started this process, or npm. */
export function packageManager(): string {
  return /^(pnpm|yarn|bun)\//.exec(process.env.npm_config_user_agent ?? '')?.[1] ?? 'npm';
}

/** The command that adds a development dependency. npm cannot work in a project that pnpm has installed. */
export function installCommand(name: string): string {
  const manager = packageManager();
  return manager === 'npm' ? `npm install --save-dev ${name}` : `${manager} add -D ${name}`;
}

export const dynamic = 'force-static';

export default function manifest() {
  return {name: 'Tea', display: 'standalone'};
}

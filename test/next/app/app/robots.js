export const dynamic = 'force-static';

export default function robots() {
  return {rules: {allow: '/', disallow: ['/a', '/b']}, sitemap: 'https://tea.example/shop/sitemap.xml'};
}

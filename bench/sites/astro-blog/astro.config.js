import tailwind from '@tailwindcss/vite';
import {defineConfig} from 'astro/config';

export default defineConfig({site: 'https://example.com', vite: {plugins: [tailwind()]}});

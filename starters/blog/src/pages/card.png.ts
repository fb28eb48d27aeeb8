import {BLOG} from '@/blog';
import {drawCard} from '@/card';

export const GET = () => drawCard(BLOG.description);

import {NextResponse} from 'next/server';

export const dynamic = 'force-static';
export const GET = () => NextResponse.json(['red']);

'use client';
import Link from 'next/link';
import {useParams, useSelectedLayoutSegment, useSelectedLayoutSegments} from 'next/navigation';

export function Tabs() {
  return (
    <p id="tabs">
      <Link href="/pots">Pots</Link>{' '}
      {JSON.stringify([useSelectedLayoutSegment(), useSelectedLayoutSegments(), useParams()])}
    </p>
  );
}

'use client';
import {use} from 'react';

export default function Cup({params}) {
  return <h1>A {use(params).size} cup</h1>;
}

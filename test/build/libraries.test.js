// The libraries that React teams use, as their own guides have them written.
import {expect} from 'vitest';
import {require} from '../support/config.js';
import {test} from '../support/site.js';
import {BLUE, COUNTER, island, page, RED, USE_COUNTER} from '../support/sources.js';

// One copy of each library, so that the build stays quick.
const optimization = {splitChunks: {chunks: 'all'}};
const GREEN = 'rgb(0, 128, 0)';

test('MUI, i18next, TanStack Query and next-themes are set up once, in providers', async ({site}) => {
  const top = `import Button from '@mui/material/Button'; import Stack from '@mui/material/Stack'; import Typography from '@mui/material/Typography';
    import {useTranslation} from 'react-i18next'; import {Greeting, Mode, Modes, Price} from '@/parts';`;
  const locals = 'const {t} = useTranslation();';
  site.write({
    'i18n.js': `import i18next from 'i18next'; import {initReactI18next} from 'react-i18next';
      i18next.use(initReactI18next).init({resources: {en: {translation: {hi: 'Hello'}}, de: {translation: {hi: 'Hallo'}}}, initAsync: false});
      export default i18next;`,
    'providers.jsx': `import {useMemo} from 'react'; import {I18nextProvider} from 'react-i18next'; import i18n from './i18n';
      import CssBaseline from '@mui/material/CssBaseline'; import {createTheme, ThemeProvider} from '@mui/material/styles';
      import {QueryClient, QueryClientProvider} from '@tanstack/react-query';
      const theme = createTheme({palette: {primary: {main: '#ff0000'}}}); const queries = new QueryClient();
      export default function Providers({children, page}) {
        const lng = page.url.startsWith('/de') ? 'de' : 'en';
        const own = useMemo(() => i18n.cloneInstance({lng}), [lng]);
        return <ThemeProvider theme={theme}><CssBaseline /><I18nextProvider i18n={own}><QueryClientProvider client={queries}>{children}</QueryClientProvider></I18nextProvider></ThemeProvider>;
      }`,
    'parts.jsx': `'use client'; import {useEffect, useState} from 'react'; import Button from '@mui/material/Button';
      import {useQuery} from '@tanstack/react-query'; import {ThemeProvider, useTheme} from 'next-themes'; import {useTranslation} from 'react-i18next';
      export function Greeting() {
        const [count, setCount] = useState(0);
        return <Button id="live" onClick={() => setCount(count + 1)}>{useTranslation().t('hi')} {count}</Button>;
      }
      export function Price({id}) {
        const {data = 'wait'} = useQuery({queryKey: ['price'], staleTime: Infinity, queryFn: async () => (window.asked = (window.asked ?? 0) + 1)});
        return <i id={id}>{data}</i>;
      }
      export const Modes = ({children}) => <ThemeProvider defaultTheme="light" enableSystem={false}>{children}</ThemeProvider>;
      export function Mode({id}) {
        const {theme, setTheme} = useTheme();
        const [live, setLive] = useState();
        useEffect(() => setLive(''), []);
        return <button id={id} data-live={live} onClick={() => setTheme('dark')}>{live === '' && theme}</button>;
      }`,
    'pages/de.jsx': page(
      `<Modes><Stack><Button id="still">{t('hi')}</Button><Mode id="one" /><p><Mode id="two" /></p></Stack></Modes>
       <Stack><Greeting />${island('<Price id="a" />')}${island('<Price id="b" />', 'when="idle"')}</Stack>`,
      {top, locals},
    ),
    'pages/en.jsx': page(`<Stack><Typography color="primary">{t('hi')}</Typography></Stack>`, {top, locals}),
  });
  const options = {pages: 'pages', providers: './providers.jsx'};
  expect(await site.build({options, optimization})).toBe('');
  expect(site.read('en.html')).toMatch(
    /^<!DOCTYPE html><html><head>.*<\/head><body><div(?!.*<(script|style)).*Hello/s,
  );

  const looks = async (tab) => [
    ...(await Promise.all(
      ['#still', '#live'].flatMap((id) => [tab.textContent(id), tab.style(id, 'color')]),
    )),
    await tab.style('body', 'margin'),
  ];
  expect(await looks(await site.open('de.html', {javaScriptEnabled: false}))).toEqual([
    'Hallo',
    RED,
    'Hallo 0',
    RED,
    '0px',
  ]);
  const tab = await site.open('de.html');
  await tab.click('#one[data-live]');
  for (const [id, text] of Object.entries({two: 'dark', a: '1', b: '1'}))
    await expect.poll(tab.text(`#${id}`)).toBe(text);
  await tab.click('#live');
  await expect.poll(() => looks(tab)).toEqual(['Hallo', RED, 'Hallo 1', RED, '0px']);
});

test('Radix is composed from a template, directly and through a file in the style of shadcn', async ({
  site,
}) => {
  const accordion = `<Accordion.Root type="single" collapsible><Accordion.Item value="q"><Accordion.Header>
<Accordion.Trigger>Question</Accordion.Trigger></Accordion.Header><Accordion.Content><Answer /></Accordion.Content></Accordion.Item></Accordion.Root>`;
  const top = `import * as Accordion from '@radix-ui/react-accordion'; const Answer = () => <p id="answer">{'SECRET'.length}</p>;`;
  site.write({
    ...COUNTER,
    'ui/tabs.tsx': `"use client"
      import * as React from 'react'; import * as TabsPrimitive from '@radix-ui/react-tabs';
      const Tabs = TabsPrimitive.Root;
      const TabsList = React.forwardRef<HTMLDivElement, {className?: string}>((props, ref) => <TabsPrimitive.List ref={ref} {...props} />);
      function TabsTrigger(props: React.ComponentProps<typeof TabsPrimitive.Trigger>) { return <TabsPrimitive.Trigger data-slot="tab" {...props} />; }
      const TabsContent = TabsPrimitive.Content;
      export {Tabs, TabsList, TabsTrigger, TabsContent};`,
    'pages/index.jsx': page(
      `<Tabs defaultValue="a"><TabsList>{['a', 'b'].map((name) => <TabsTrigger key={name} value={name} asChild><a className={name}>{name}</a></TabsTrigger>)}</TabsList>
       <TabsContent value="a">${island('<Counter />')}</TabsContent><TabsContent value="b">${accordion}</TabsContent></Tabs>`,
      {top: `${top} ${USE_COUNTER} import {Tabs, TabsContent, TabsList, TabsTrigger} from '@/ui/tabs';`},
    ),
    'dead/index.jsx': page(accordion, {top}),
    'dead/fade.jsx': page('<Fade initial={{opacity: 0}} animate={{opacity: 1}} />', {
      top: `import {motion} from 'motion/react'; const Fade = motion.create('p');`,
    }),
  });
  const useClient = (path) => !path.includes('/@radix-ui/');
  const errors = await site.errors({options: {pages: 'dead', useClient}});
  expect(errors).toMatch(/index\.jsx:6:2\b[^]*widget-dead/);
  expect(errors).toMatch(/fade\.jsx:\d+[^]*animation-dead/);
  const warnings = await site.build({options: {pages: 'pages'}, optimization});
  expect([warnings, site.filesWith('SECRET')]).toEqual(['', []]);
  const tab = await site.open();
  expect(await tab.count()).toBe('Count 1');
  await tab.click('a.b[role=tab]');
  await tab.click('[aria-expanded=false]');
  await expect.poll(tab.text('#answer')).toBe('6');
});

test('Radix, Headless UI, motion, lucide and next-themes work from templates as they are', async ({site}) => {
  site.write({
    'pages/index.jsx': page(
      `<ThemeProvider defaultTheme="dark" enableSystem={false}>
        <motion.div id="fade" initial={{opacity: 0}} animate={{opacity: 1}}><Coffee id="cup" /></motion.div>
        <Dialog.Root><Dialog.Trigger id="open"><Search /></Dialog.Trigger><Dialog.Portal><Dialog.Content>
          <Dialog.Title>Find</Dialog.Title><Dialog.Description>{'HIDDEN_TEXT'.length}</Dialog.Description><Dialog.Close id="close">Close</Dialog.Close>
        </Dialog.Content></Dialog.Portal></Dialog.Root>
        <Disclosure><DisclosureButton id="more">More</DisclosureButton><DisclosurePanel id="panel">Shown</DisclosurePanel></Disclosure>
      </ThemeProvider>`,
      {
        top: `import {Disclosure, DisclosureButton, DisclosurePanel} from '@headlessui/react'; import {Coffee, Search} from 'lucide-react';
          import {motion} from 'motion/react'; import {ThemeProvider} from 'next-themes'; import {Dialog} from 'radix-ui';`,
      },
    ).replace('<html>', '<html suppressHydrationWarning>'),
    'pages/icons.jsx': page('<Coffee /><LucideProvider size={7}><p><Search /></p></LucideProvider>', {
      top: `import {Coffee, LucideProvider, Search} from 'lucide-react';`,
    }),
  });
  const warnings = await site.build({
    options: {pages: 'pages'},
    optimization: {...optimization, sideEffects: true, usedExports: true},
  });
  expect([warnings, site.filesWith('HIDDEN_TEXT')]).toEqual(['', []]);
  expect(site.read('icons.html')).toMatch(/<svg[^>]* width="24".*<svg[^>]* width="7"/);
  expect(site.read('icons.html')).not.toMatch(/<script|<link|<!--/);

  const tab = await site.open();
  await expect.poll(() => tab.style('#fade', 'opacity')).toBe('1');
  expect(await tab.getAttribute('html', 'data-theme')).toBe('dark');
  await tab.click('#open svg');
  await expect.poll(tab.text('[role=dialog]')).toBe('Find11Close');
  await tab.click('#close');
  await tab.click('#more');
  await expect.poll(tab.text('#panel')).toBe('Shown');
  expect(await tab.locator('#cup path').count()).toBeGreaterThan(0);
});

test('styled-components is styled before and after it hydrates, and says what it lacks', async ({site}) => {
  site.write({
    ...COUNTER,
    'looks.js': `import {styled} from 'styled-components';
      export const Base = styled.p\`color: red;\`; export const Calm = styled(Base)\`color: blue;\`; export const Late = styled.b\`color: green;\`;`,
    'page.jsx': page(
      `<Calm id="calm" />${island('<Base id="base"><Counter /></Base>')}<Module><Late /></Module>`,
      {
        top: `${USE_COUNTER} import {Base, Calm, Late} from './looks';`,
      },
    ),
  });
  expect(await site.errors()).toMatch(/styled-components-unstyled[^]*page\.jsx:5[^]*styled-components-ids/);

  const {styledComponents} = require('jsx-page-loader/integrations');
  const babel = {presets: [['@babel/preset-react', {runtime: 'automatic'}]], plugins: ['styled-components']};
  const scripts = {loader: 'babel-loader', options: babel};
  expect(await site.build({scripts, options: {integrations: [styledComponents()]}})).toBe('');
  const colours = (tab) => Promise.all(['#calm', '#base'].map((id) => tab.style(id, 'color')));
  expect(await colours(await site.open('index.html', {javaScriptEnabled: false}))).toEqual([BLUE, RED]);
  const tab = await site.open();
  expect(await tab.count()).toBe('Count 1');
  expect([...(await colours(tab)), await tab.style('b', 'color')]).toEqual([BLUE, RED, GREEN]);
});

import { evaluateSync } from '@mdx-js/mdx';
import { Parser } from 'htmlparser2';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import remarkGfm from 'remark-gfm';
import { BLOCKS, SCRIPTS, VOID } from '../../transforms/formats/element-kinds.ts';
import { escapeHtml } from '../../transforms/html/element.ts';

function keep(token) {
  this.raw(this.sliceSerialize(token));
}

export function renderGfm(markdown) {
  return micromark(markdown, {
    allowDangerousHtml: true,
    allowDangerousProtocol: true,
    extensions: [gfm()],
    // Without GitHub's filter, which disarms the tags of players.
    htmlExtensions: [{ ...gfmHtml(), exit: { ...gfmHtml().exit, htmlFlowData: keep, htmlTextData: keep } }],
  });
}

/** Compiles and runs the MDX, with a JSX runtime that makes HTML. */
export function renderMdx(mdx) {
  const jsx = (type, { children = [], ...props }) => {
    if (typeof type === 'function') return type(props);
    const text = (child) => child?.html ?? (SCRIPTS.has(type) ? child : escapeHtml(child ?? ''));
    const inner = [children].flat().map(text).join('');
    const attributes = Object.entries(props).map(([name, value]) => {
      const written = typeof value === 'object' ? JSON.stringify(value) : String(value);
      return ` ${name === 'className' ? 'class' : name}="${escapeHtml(written)}"`;
    });
    return {
      html:
        type !== 'fragment' ? `<${type}${attributes.join('')}>${VOID.has(type) ? '' : `${inner}</${type}>`}` : inner,
    };
  };
  return evaluateSync(mdx, { Fragment: 'fragment', jsx, jsxs: jsx, remarkPlugins: [remarkGfm] }).default({}).html;
}

const STYLES = { b: 'B', strong: 'B', i: 'I', em: 'I', cite: 'I', s: 'S', del: 'S', strike: 'S', code: 'C', tt: 'C' };
const MARKS = ['data-block', 'data-attrs', 'data-embed', 'data-shortcode'];
const unescaped = (url) =>
  url.trim().replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());

/** What a reader gets from HTML, read by another parser than the converter's. Footnotes' own links are left out. */
export function reading(html) {
  const seen = { words: '', styled: [], links: [], pictures: [], ids: [], marks: [] };
  const open = [];
  const isSkipped = () => open.some(({ skips }) => skips);
  const part = (name) => {
    if (BLOCKS.has(name) || SCRIPTS.has(name) || name === 'br') seen.words += ' ';
  };
  const parser = new Parser({
    onopentag(name, attributes) {
      const { id = name === 'a' ? attributes.name : undefined, href, src, alt = '' } = attributes;
      const isNoteLink =
        /#(?:user-content-fn|fn(?:ref)?\d*:)/.test(href) || /-link$/.test(id) || /^#.*-link$/.test(href);
      open.push({ name, skips: isNoteLink || id === 'footnote-label' || SCRIPTS.has(name) });
      part(name);
      if (isSkipped()) return;
      if (id) seen.ids.push(id);
      if (name === 'a' && href !== undefined) seen.links.push(unescaped(href));
      if (src) seen.pictures.push([name, unescaped(src), alt.replace(/\s+/g, ' ').trim()]);
      for (const mark of MARKS) if (mark in attributes) seen.marks.push([mark, attributes[mark]]);
    },
    onclosetag(name) {
      open.pop();
      part(name);
    },
    ontext(text) {
      if (isSkipped()) return;
      seen.words += text;
      const inPre = open.some(({ name }) => name === 'pre');
      const styles = [...new Set(open.map(({ name }) => (inPre ? '' : (STYLES[name] ?? ''))))].sort().join('');
      for (const character of text.replace(/\s/g, '')) seen.styled.push(character + styles);
    },
  });
  parser.end(html);
  return { ...seen, words: seen.words.split(/\s+/).filter(Boolean) };
}

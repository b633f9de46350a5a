import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { DIAGRAM_EN, DIAGRAM_HU } from '../i18n/diagram.ts';
import { Picture, type PictureProps } from './picture.tsx';

/** A standalone SVG, with no script, stylesheet or id, so that it can also stand inside a page. */
export function diagramSvg(drawing: PictureProps['drawing'], options: SvgOptions = {}): string {
  const { language, ...state } = options;
  const svg = renderToString(h(Picture, { drawing, ...state, words: language === 'hu' ? DIAGRAM_HU : DIAGRAM_EN }));
  // XML has no way to write most control characters. An element to a line keeps a file's history readable.
  return `${svg.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ').replaceAll('<g data-element', '\n$&')}\n`;
}

export interface SvgOptions extends Pick<PictureProps, 'elements' | 'roadLamps' | 'stale' | 'failed'> {
  language?: 'en' | 'hu';
}

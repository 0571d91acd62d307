/** Reads what a file says that is not drawn: names, titles, links, metadata, guides and the page. */
import { getOrCreate } from '../../../base/maps';
import { boxAt } from '../../../geometry/box';
import { transformPoint } from '../../../geometry/matrix';
import { roundCoordinate } from '../../../geometry/rounding';
import { UNITS } from '../../../geometry/units';
import { LIMITS } from '../../../model/limits';
import type { Foreign, Guide, Page, ShapeInfo } from '../../../model/shape';
import { colorOf } from '../css/cascade';
import { isTransparent } from '../css/color';
import type { ViewportSize } from '../css/length';
import { parseDimension, parseNumbers } from '../css/numbers';
import { GROUP_MODE, GUIDE, LABEL, NAMED_VIEW, qualified } from '../namespaces';
import { sanitize, isHarmlessLink, isKeptAttribute } from '../sanitize';
import { cachedPerLayout, type XmlElement } from '../xml/element';
import { markCarried } from './checks/audit';
import type { Report } from './checks/report';
import type { SvgSource } from './source';
import { fitInto, parseViewBox, sizeOf } from './viewport';

const XLINK_TITLE = qualified('xlink', 'title');

const keptNames = cachedPerLayout((names) => names.filter(isKeptAttribute));
const isNamed = cachedPerLayout((names) => names.some((name) => ['id', LABEL, GROUP_MODE].includes(name)));

/** Many shapes have nothing but the same few classes, and then share an object. */
const byAttributes = new Map<string, ShapeInfo>();
const MAX_SHARED = 1000;

export function infoOf(element: XmlElement, report: Report): ShapeInfo | undefined {
  const names = keptNames(element);
  const attributes = names.length > 0 ? names.map((name) => [name, element.get(name)!] as const) : undefined;
  if (!isNamed(element) && element.children.length === 0) {
    if (!attributes) return undefined;
    const key = attributes.join('\0');
    if (byAttributes.size >= MAX_SHARED) byAttributes.clear();
    return getOrCreate(byAttributes, key, () => ({ attributes }));
  }
  const address = element.name === 'a' ? element.href : undefined;
  const link = address && isHarmlessLink(address) ? address : undefined;
  if (address && !link) report.note('link');
  const info: ShapeInfo = {
    name: element.get('id'),
    label: element.get(LABEL),
    title: textOf(element, 'title') ?? element.get(XLINK_TITLE),
    link,
    layer: element.name === 'g' && element.get(GROUP_MODE) === 'layer' ? true : undefined,
    description: textOf(element, 'desc'),
    attributes,
  };
  return withoutEmpty(info);
}

/** Returns the fields that have a value, or `undefined` if none has. */
function withoutEmpty<T extends object>(fields: T): Partial<T> | undefined {
  let given: Partial<T> | undefined;
  for (const name in fields) {
    if (!fields[name]) continue;
    given ??= {};
    given[name] = fields[name];
  }
  return given;
}

function textOf(element: XmlElement, child: string): string | undefined {
  const holder = element.child(child);
  if (holder) holder.fate = 'taken';
  return holder?.text.trim() || undefined;
}

export function pageOf({ document: { root }, cascade }: SvgSource, size: ViewportSize): Page {
  const [, writtenUnit] = parseDimension(root.get('width') ?? root.get('height')) ?? [];
  const guides = guidesOf(root, size);
  const metadata = metadataOf(root);
  const background = colorOf(cascade.of(root), 'background-color');
  const extras = {
    background: isTransparent(background) ? undefined : background,
    title: textOf(root, 'title'),
    description: textOf(root, 'desc'),
    guides: guides.length > 0 ? guides : undefined,
    metadata: metadata ? [metadata] : undefined,
  };

  return {
    width: size.width,
    height: size.height,
    unit: UNITS.find((unit) => unit === writtenUnit) ?? 'px',
    ...withoutEmpty(extras),
  };
}

function metadataOf(root: XmlElement): Foreign | undefined {
  const element = root.child('metadata');
  if (!element || element.elements.length === 0) return undefined;
  const metadata = sanitize(element.toForeign());
  if (metadata) markCarried(element, metadata);
  return metadata;
}

/** Inkscape measures a guide upwards from the bottom of the page, and gives its direction by the normal. */
function guidesOf(root: XmlElement, size: ViewportSize): Guide[] {
  const page = boxAt(0, 0, size.width, size.height);
  const { width, height } = sizeOf(parseViewBox(root.get('viewBox')) ?? page);
  const toPage = fitInto(boxAt(0, 0, width, height), page, 'none');
  const view = root.child(NAMED_VIEW);
  if (!view) return [];
  const guides: Guide[] = [];
  for (const element of view.elements) {
    const [fromLeft, fromBottom] = parseNumbers(element.get('position'));
    const [normalX, normalY] = parseNumbers(element.get('orientation'));
    const { x, y } = transformPoint(toPage, { x: fromLeft, y: height - fromBottom });
    const angle = ((Math.atan2(normalX, normalY) * 180) / Math.PI + 360) % 180;
    // A missing number makes the sum NaN, which fails the comparison too.
    const isValid = Math.abs(x) + Math.abs(y) + angle < LIMITS.coordinate;
    if (element.name !== GUIDE || !isValid) continue;
    element.fate = 'taken';
    view.fate = 'taken';
    const guide = { x: roundCoordinate(x), y: roundCoordinate(y), angle: Number(angle.toFixed(6)) };
    const label = element.get(LABEL);
    guides.push(label ? { ...guide, label } : guide);
  }
  return guides;
}

/** What a file says that does not show in the picture. */
import { boxAt } from '../../../geometry/box';
import { transformPoint } from '../../../geometry/matrix';
import { roundCoordinate } from '../../../geometry/rounding';
import { UNITS } from '../../../geometry/units';
import { LIMITS } from '../../../model/limits';
import type { Guide, Page, ShapeInfo } from '../../../model/shape';
import { colorOf } from '../css/cascade';
import type { ViewportSize } from '../css/length';
import { parseDimension, parseNumbers } from '../css/numbers';
import { sanitize, isHarmlessLink, isKeptAttribute } from '../harmless';
import { GROUP_MODE, GUIDE, LABEL, NAMED_VIEW, qualified } from '../namespaces';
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
    if (!byAttributes.has(key)) byAttributes.set(key, { attributes });
    return byAttributes.get(key);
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

/** Nothing is returned if no field says anything. */
function withoutEmpty<T extends object>(fields: T): Partial<T> | undefined {
  let given: Partial<T> | undefined;
  for (const name in fields) if (fields[name]) (given ??= {} as Partial<T>)[name] = fields[name];
  return given;
}

function textOf(element: XmlElement, child: string): string | undefined {
  const holder = element.child(child);
  if (holder) holder.fate = 'taken';
  return holder?.text.trim() || undefined;
}

export function pageOf({ document: { root }, cascade }: SvgSource, size: ViewportSize): Page {
  const [, written] = parseDimension(root.get('width') ?? root.get('height')) ?? [];
  const guides = guidesOf(root, size);
  const carried = root.child('metadata');
  const metadata = carried?.elements.length && sanitize(carried.toForeign());
  if (metadata) markCarried(carried, metadata);
  const extras = {
    background: colorOf(cascade.of(root), 'background-color').replace(/^#.{6}00$/, ''),
    title: textOf(root, 'title'),
    description: textOf(root, 'desc'),
    guides: guides.length > 0 ? guides : undefined,
    metadata: metadata ? [metadata] : undefined,
  };

  return {
    width: size.width,
    height: size.height,
    unit: UNITS.find((unit) => unit === written) ?? 'px',
    ...withoutEmpty(extras),
  };
}

/** Inkscape measures a guide upwards from the foot of the page, and gives the direction that is square to it. */
function guidesOf(root: XmlElement, size: ViewportSize): Guide[] {
  const page = boxAt(0, 0, size.width, size.height);
  const { width, height } = sizeOf(parseViewBox(root.get('viewBox')) ?? page);
  const toPage = fitInto(boxAt(0, 0, width, height), page, 'none');
  const view = root.child(NAMED_VIEW);
  return (view?.elements ?? []).flatMap((guide) => {
    const [across, up] = parseNumbers(guide.get('position'));
    const [normalX, normalY] = parseNumbers(guide.get('orientation'));
    const { x, y } = transformPoint(toPage, { x: across, y: height - up });
    const angle = ((Math.atan2(normalX, normalY) * 180) / Math.PI + 360) % 180;
    if (guide.name !== GUIDE || !(Math.abs(x) + Math.abs(y) + angle < LIMITS.coordinate)) return [];
    guide.fate = 'taken';
    view!.fate = 'taken';
    const label = guide.get(LABEL);
    return { x: roundCoordinate(x), y: roundCoordinate(y), angle: Number(angle.toFixed(6)), ...(label && { label }) };
  });
}

import { DamagedValue } from '../../tags';
import { dimension } from '../annotations/dimension';
import { leader, multileader } from '../annotations/leader';
import { multilineText } from '../annotations/mtext';
import { attribute, attributeDefinition, text } from '../annotations/text';
import { penOf } from '../appearances';
import type { DxfRecord } from '../records';
import { arc, circle, ellipse, face, line, point, solid, wipeout } from './basic';
import { hatch } from './hatch';
import { insert, table } from './insert';
import { mesh } from './mesh';
import { multiline } from './multiline';
import type { Converter, Part, Space } from './piece';
import { lightPolyline, polyline } from './polyline';
import { spline } from './spline';

const CONVERTERS: Readonly<Record<string, Converter | undefined>> = {
  '3DFACE': face,
  ACAD_TABLE: table,
  ARC: arc,
  ARC_DIMENSION: dimension,
  ATTDEF: attributeDefinition,
  ATTRIB: attribute,
  CIRCLE: circle,
  DIMENSION: dimension,
  ELLIPSE: ellipse,
  HATCH: hatch,
  HELIX: spline,
  INSERT: insert,
  LARGE_RADIAL_DIMENSION: dimension,
  LEADER: leader,
  LINE: line,
  LWPOLYLINE: lightPolyline,
  MESH: mesh,
  MLEADER: multileader,
  MLINE: multiline,
  MTEXT: multilineText,
  MULTILEADER: multileader,
  POINT: point,
  POLYLINE: polyline,
  SOLID: solid,
  SPLINE: spline,
  TEXT: text,
  TRACE: solid,
  WIPEOUT: wipeout,
};

/** Converts an entity. Returns `undefined` for an entity that draws nothing, or that is skipped and counted. */
export function partOf(record: DxfRecord, space: Space): Part | undefined {
  const convert = CONVERTERS[record.type];
  if (!convert) {
    space.skip(record.type.slice(0, 40));
    return undefined;
  }
  const { document } = space;
  try {
    const tags = document.tagsOf(record);
    const members = record.members?.map((member) => document.tagsOf(member)) ?? [];
    const pieces = convert(tags, space, members);
    const part = pieces.length > 0 ? { pen: penOf(tags, record.layer), pieces } : undefined;
    space.audit.noteEntity(record, tags, members, part, space.isBlock);
    return part;
  } catch (error) {
    if (!(error instanceof DamagedValue)) throw error;
    space.damage(record.type, error.message);
  }
}

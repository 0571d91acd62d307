/** Plain words for what a DXF file holds. Whatever has none here goes by its name or code in the file. */
import { shortened } from '../../shared/dropped';
import { LAYER_FROZEN } from '../constants';

const RECORDS = new Map(
  Object.entries({
    '3DFACE': '3D faces',
    ACAD_TABLE: 'tables',
    ACDBDICTIONARYWDFLT: 'dictionaries',
    ACDBPLACEHOLDER: 'plot styles',
    ACDSDATA: 'data of solids and previews',
    APPID: 'registered programs',
    ARC: 'arcs',
    ARC_DIMENSION: 'dimensions',
    ATTDEF: 'attribute definitions',
    ATTRIB: 'attributes of blocks',
    BLOCK_RECORD: 'block settings',
    CIRCLE: 'circles',
    CLASS: 'class definitions',
    DICTIONARY: 'dictionaries',
    DICTIONARYVAR: 'stored variables',
    DIMASSOC: 'ties of dimensions to shapes',
    DIMENSION: 'dimensions',
    DIMSTYLE: 'dimension styles',
    ENDBLK: 'block settings',
    GROUP: 'groups',
    HATCH: 'hatches',
    HELIX: 'helices',
    IMAGEDEF: 'links to images',
    INSERT: 'inserts of blocks',
    LARGE_RADIAL_DIMENSION: 'dimensions',
    LAYOUT: 'layouts',
    LEADER: 'leaders',
    LINE: 'lines',
    LTYPE: 'line types',
    LWPOLYLINE: 'polylines',
    MATERIAL: 'materials',
    MESH: 'meshes',
    MLEADER: 'leaders',
    MLEADERSTYLE: 'leader styles',
    MLINE: 'multilines',
    MLINESTYLE: 'multiline styles',
    MTEXT: 'multi-line texts',
    MULTILEADER: 'leaders',
    PLOTSETTINGS: 'page setups',
    POINT: 'points',
    POLYLINE: 'polylines',
    SCALE: 'annotation scales',
    SORTENTSTABLE: 'draw orders',
    SPATIAL_FILTER: 'clips of inserts',
    STYLE: 'text styles',
    TABLE: 'table settings',
    TABLESTYLE: 'table styles',
    TEXT: 'texts',
    THUMBNAILIMAGE: 'preview picture',
    TRACE: 'traces',
    UCS: 'coordinate systems',
    VIEW: 'views',
    VIEWPORT: 'viewports',
    VISUALSTYLE: 'visual styles',
    VPORT: 'window settings',
    WIPEOUT: 'wipeouts',
    XRECORD: 'custom records',
  }),
);

export function recordName(type: string): string {
  return RECORDS.get(type) ?? type;
}

/**
 * Each row has the record types that it is for (`undefined` for all), group codes, and their name. The first match
 * counts.
 */
const PROPERTIES: readonly (readonly [types: RegExp | undefined, codes: readonly number[], name: string])[] = [
  [undefined, [102, 360], 'links to other records'],
  [undefined, [347], 'materials'],
  [undefined, [348], 'visual styles'],
  [undefined, [380, 390], 'plot styles'],
  [undefined, [430], 'names of colours'],
  [/LAYER/, [290], '"do not plot"'],
  [/BLOCK/, [10, 20, 30], 'base points'],
  [/BLOCK/, [1], 'links to other files'],
  [/BLOCK/, [4], 'descriptions'],
  [/BLOCK/, [70], 'flags'],
  [undefined, [30, 31, 32, 33, 38], 'heights (z)'],
  [undefined, [39], 'thickness'],
  [undefined, [210, 220, 230], 'tilted or mirrored planes'],
  [undefined, [48], 'line type scales'],
  [/ELLIPSE/, [41, 42], 'the axes of elliptical arcs'],
  [/POLYLINE|VERTEX/, [40, 41], 'widths at vertices'],
  [/POLYLINE|VERTEX/, [50, 70, 71, 72, 73, 74, 75], 'the settings of polylines'],
  [/SPLINE/, [11, 21, 12, 22, 13, 23, 41, 70, 71, 74], 'the definitions of splines'],
  [/TEXT/, [72, 73], 'the alignment of texts'],
  [/INSERT/, [44, 45, 70, 71], 'rows and columns of inserts'],
  [/INSERT/, [43], 'the z scale of inserts'],
  [/HATCH/, [2, 41, 43, 44, 45, 46, 49, 52, 53, 70, 77, 78, 79], 'hatch patterns'],
  [/HATCH/, [63, 421, 450, 451, 452, 453, 460, 461, 462, 463, 470], 'the gradient settings of hatches'],
  [
    /HATCH/,
    [11, 21, 12, 22, 13, 23, 40, 47, 50, 51, 71, 74, 75, 92, 94, 95, 96, 97, 98],
    'the boundary settings of hatches',
  ],
];

export function propertyName(type: string, code: number, value: string): string {
  if (type === 'LAYER' && code === 70) return Number(value) & LAYER_FROZEN ? 'frozen (it becomes off)' : 'flags';
  const row = PROPERTIES.find(([types, codes]) => codes.includes(code) && (!types || types.test(type)));
  if (!row) return `group code ${code} of ${type}`;
  const [, , name] = row;
  return name;
}

const RELEASES = new Map(
  Object.entries({
    AC1006: 'R10',
    AC1009: 'R12',
    AC1012: 'R13',
    AC1014: 'R14',
    AC1015: '2000',
    AC1018: '2004',
    AC1021: '2007',
    AC1024: '2010',
    AC1027: '2013',
    AC1032: '2018',
  }),
);

export function releaseName(version: string): string {
  return RELEASES.get(version) ?? shortened(version);
}

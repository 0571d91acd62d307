/**
 * The PostScript that gives the records their meaning in print. idraw ignores it, and writes its own when it saves.
 * Only shapes carry state in our files, so nothing here lets a group override its members.
 */
export const PROCEDURES = `/none null def
/eoFillRule true def
/tileScale 1 def
/background [1 1 1] def
/Begin { gsave 32 dict begin } bind def
/End { end grestore } bind def

/SetB {
  dup null eq
  { pop /stroked false def /startHead false def /endHead false def }
  { /dashOffset exch def /dashes exch def
    0 ne /endHead exch def 0 ne /startHead exch def
    /penWidth exch def /stroked true def } ifelse
} bind def
/SetCFg { 3 array astore /foreground exch def } bind def
/SetCBg { 3 array astore /background exch def } bind def
/SetP { dup -1 eq { pop } if /pattern exch def } bind def
/SetF { /fontSize exch def aload pop /fontDepth exch def /font exch def } bind def

% shade useShade -: 0 is the foreground and 1 the background
/useShade {
  /shade exch def
  0 1 2 { dup foreground exch get exch background exch get 1 index sub shade mul add } for setrgbcolor
} bind def

% Rows run from the top, with the low bit on the left.
/useTile {
  /side pattern length 8 mul sqrt round cvi def
  << /PatternType 1 /PaintType 2 /TilingType 1 /BBox [0 0 side side] /XStep side /YStep side /Rows pattern
     /PaintProc { begin XStep XStep true [-1 0 0 -1 XStep XStep] Rows imagemask end } >>
  tileScale dup matrix scale makepattern
  [/Pattern /DeviceRGB] setcolorspace foreground aload pop 4 -1 roll setcolor
} bind def

/fillPath {
  pattern null ne {
    gsave originalCTM setmatrix
    pattern type /stringtype eq
    { gsave 1 useShade eoFillRule { eofill } { fill } ifelse grestore useTile }
    { pattern useShade } ifelse
    eoFillRule { eofill } { fill } ifelse
    grestore
  } if
} bind def

/strokePath {
  stroked {
    gsave originalCTM setmatrix
    0 useShade penWidth setlinewidth dashes dashOffset setdash stroke
    grestore
  } if
} bind def

% x0 y0 x1 y1 ... n takePoints -
/takePoints { dup /n exch def 2 mul array astore /points exch def newpath } bind def
% i pointAt x y: beyond the ends, an open shape repeats them and a closed one wraps around
/pointAt {
  closed { n add n mod } { dup 0 lt { pop 0 } if dup n ge { pop n 1 sub } if } ifelse
  2 mul points exch 2 getinterval aload pop
} bind def
/traceLines { 0 pointAt moveto 1 1 n 1 sub { pointAt lineto } for } bind def

% near far third x y: a third of the way between two points
/third {
  pointAt 3 -1 roll pointAt
  2 mul 3 -1 roll add 3 div 3 1 roll 2 mul add 3 div exch
} bind def
% i knot x y: where the spline passes point i
/knot {
  dup dup 1 sub third 3 -1 roll dup 1 add third
  3 -1 roll add 2 div 3 1 roll add 2 div exch
} bind def
% first traceSpline -
/traceSpline {
  n 3 lt { pop traceLines } {
    dup knot moveto
    1 n 1 sub { /i exch def i i 1 add third i 1 add i third i 1 add knot curveto } for
  } ifelse
} bind def

/traceHead { newpath arrowHeight neg arrowWidth 2 div moveto 0 0 lineto arrowHeight neg arrowWidth -2 div lineto } bind def
% tip tail paintHead -: a filled head reaches to the outer edge of its stroke
/paintHead {
  gsave
  pointAt transform originalCTM itransform 3 -1 roll pointAt transform originalCTM itransform
  originalCTM setmatrix 2 copy translate
  3 -1 roll sub 3 1 roll exch sub 2 copy abs exch abs add 0 gt { atan rotate } { pop pop } ifelse
  /mitre arrowHeight dup mul arrowWidth dup mul 4 div add sqrt penWidth mul arrowWidth div def
  gsave mitre 0 translate mitre penWidth 2 div add arrowHeight div 1 add dup scale traceHead fillPath grestore
  traceHead strokePath
  grestore
} bind def

/paintClosed { closepath fillPath strokePath } bind def
/paintOpen {
  startHead endHead or not n 2 gt and { fillPath } if strokePath
  startHead { 0 1 paintHead } if
  endHead { n 1 sub n 2 sub paintHead } if
} bind def

/MLine { takePoints /closed false def traceLines paintOpen } bind def
/Line { 2 MLine } bind def
/BSpl { takePoints /closed false def -1 traceSpline paintOpen } bind def
/Poly { takePoints /closed true def traceLines paintClosed } bind def
/CBSpl { takePoints /closed true def 0 traceSpline paintClosed } bind def
/Rect { /y1 exch def /x1 exch def /y0 exch def /x0 exch def x0 y0 x1 y0 x1 y1 x0 y1 4 Poly } bind def
/Elli { matrix currentmatrix 5 1 roll 4 2 roll translate scale newpath 0 0 1 0 360 arc setmatrix paintClosed } bind def

% A polygon made of rings, each ending where it began. The steps between them are not part of the shape.
/Rings {
  takePoints /closed true def /ring null def
  0 1 n 1 sub {
    ring null eq
    { dup /ring exch def pointAt moveto }
    { pointAt 2 copy lineto ring pointAt 3 -1 roll eq 3 1 roll eq and { closepath /ring null def } if } ifelse
  } for
  fillPath
} bind def

/Text {
  0 useShade font fontSize scalefont setfont
  1 fontDepth 1 sub fontSize mul add exch
  { 0 2 index moveto show fontSize sub } forall pop
} bind def

/SSten { 0 useShade true [1 0 0 -1 0 7 index] } bind def

% width height 8 Rast -: passes over the grey rows that follow, and prints the coloured ones
/Rast {
  currentfile 0 (colorimage) /SubFileDecode filter flushfile
  /row 3 index 3 mul string def
  [1 0 0 -1 0 7 index] { currentfile row readhexstring pop } false 3 colorimage
} bind def

% name depth useFont -: makes the name stand for the font, in Latin-1 with the quotes and hyphen of ASCII
/useFont {
  1 index findfont 2 index /Symbol ne {
    dup length dict copy dup /FID undef
    dup /Encoding ISOLatin1Encoding 256 array copy
    dup 39 /quotesingle put dup 45 /hyphen put dup 96 /grave put put
    /Latin1 exch definefont
  } if
  exch 2 array astore def
} bind def
`;

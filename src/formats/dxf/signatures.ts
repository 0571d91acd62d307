/** How DXF files and their binary relatives begin. */
export const ASCII_DXF = /^\s*(999[ \t\r]*\n[^\n]*\n\s*)*0\s+SECTION\s/i;
export const BINARY_DXF = /^AutoCAD Binary DXF/;
export const DWG = /^AC(10\d\d|[12]\.\d+)\0/;

/** Latin text and the explorer's own marks. Each character takes one cell, so it needs no slow Unicode tables. */
export const oneCellEach = /^[ -~·×…–←-↓↻⏎─-▟▸▾✎❯]*$/;

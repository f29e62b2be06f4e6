// HexLib. You move first and join column 1 to column N; the library joins row 1 to row N.
declare module 'hexlib' {
  /** N. */
  export function GetMax(): number;
  /** -1 off the board, 0 empty, 1 yours, 2 the library's. */
  export function LookAtBoard(row: number, column: number): number;
  /** 0 no, 2 you won, 3 the library won. */
  export function GameIsOver(): number;
  /** Of the library's last move; -1 before it. */
  export function GetRow(): number;
  export function GetColumn(): number;
  export function PutHex(row: number, column: number): void;
  export function MakeLibMove(): void;
}

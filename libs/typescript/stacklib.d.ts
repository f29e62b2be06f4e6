// StackLib. Positions start at 1. An illegal call changes nothing and costs nothing.
declare module 'stacklib' {
  export function GetX(): number;
  export function GetY(): number;
  export function GetZ(): number;
  /** 0 when all is done. */
  export function GetNextContainer(): number;
  /** 1 store, 2 remove. */
  export function GetNextAction(): number;
  /** The announced stay, when storing. */
  export function GetNextStorageTime(): number;
  /** 1, or 0 if impossible. */
  export function MoveContainer(x1: number, y1: number, x2: number, y2: number): number;
  export function StoreArrivingContainer(x: number, y: number): void;
  export function RemoveContainer(x: number, y: number): void;
  export function RefuseContainer(): void;
}

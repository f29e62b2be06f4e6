// Control characters steer a terminal, and direction marks disguise what follows them.
const ACTIVE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

function spellOut(character: string): string {
  return `\\u{${character.charCodeAt(0).toString(16)}}`;
}

/** Anyone's text as one harmless line. */
export function inertLine(text: string): string {
  return text.replace(ACTIVE, spellOut);
}

/** Anyone's text with its lines and tabs kept, and nothing else that a terminal would obey. */
export function inertText(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(ACTIVE, (c) => (c === '\n' || c === '\t' ? c : spellOut(c)));
}

/** JSON.stringify escapes only the ASCII controls, and JSON is often read on a terminal too. */
export function inertJson(value: unknown): string {
  return JSON.stringify(value).replace(ACTIVE, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** An objective too long for a double is held as its digits, but in JSON it is a number like any other. */
export function exactJson(value: unknown): string {
  return inertJson(value).replace(/"(objective|best)":"(-?[\d.]+)"/g, '"$1":$2');
}

export function indent(text: string): string {
  return text.trimEnd().replace(/^(?=.)/gm, '    ');
}

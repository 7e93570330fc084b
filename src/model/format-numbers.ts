export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** `82,519` */
export function figure(amount: number): string {
  const digits = String(Math.round(amount));
  return digits.length <= 3 ? digits : digits.replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 file`, `366 files` */
export function counted(amount: number, noun: string): string {
  return `${figure(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Rare never rounds to 0%, nor nearly always to 100%. */
export function percent(part: number, whole = 1): string {
  if (part <= 0) return '0%';
  if (part >= whole) return '100%';
  const share = (100 * part) / whole;
  return share < 1 ? '<1%' : share > 99 ? '>99%' : `${Math.round(share)}%`;
}

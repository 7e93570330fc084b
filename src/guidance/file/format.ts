// Guidance as text, laid out as a person would write it.
import type { Json } from '../../model/model.js';
import { printable } from '../../problem/printable.js';
import type { Annotation, Guidance, Output } from '../guidance.js';
import { annotationKeys, declarationKeys, namesOf, outputKeys, sourceKeys } from '../keys.js';
import { guidanceVersion } from './file-rule.js';

/** One line for each output and each path. */
export function formatGuidance(guidance: Guidance): string {
  const { outputs, nodes } = guidance;
  const block = (open: string, lines: string[], close: string): string =>
    lines.length > 0 ? `${open}\n    ${lines.join(',\n    ')}\n  ${close}` : open + close;
  const annotations = nodes.map((node) => `${formatValue(node.path)}: ${formatAnnotation(node.annotation)}`);
  const named = guidance.declarations?.map(
    ({ name, annotation }) => `${formatValue(name)}: ${formatInOrder(annotation, namesOf(declarationKeys))}`,
  );
  const members = [
    `"version": ${guidanceVersion}`,
    ...namesOf(sourceKeys).flatMap((key) => (guidance[key] ? `"${key}": ${formatValue(guidance[key])}` : [])),
    ...(outputs ? [`"outputs": ${block('[', outputs.map(formatOutput), ']')}`] : []),
    `"nodes": ${block('{', annotations, '}')}`,
    ...(named ? [`"declarations": ${block('{', named, '}')}`] : []),
  ];
  return `{\n  ${members.join(',\n  ')}\n}\n`;
}

export function formatAnnotation(annotation: Annotation): string {
  return formatInOrder(annotation, namesOf(annotationKeys));
}

export function formatOutput(output: Output): string {
  return formatInOrder(output, namesOf(outputKeys));
}

function formatInOrder(object: Record<string, Json | undefined>, order: string[]): string {
  return formatMembers(order.map((key) => [key, object[key]]));
}

/** JSON on one line, spaced as a person would write it. */
export function formatValue(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(', ')}]`;
  if (typeof value === 'object' && value !== null) return formatMembers(Object.entries(value));
  return printable(JSON.stringify(value));
}

function formatMembers(members: [string, Json | undefined][]): string {
  const written = members.flatMap(([key, value]) =>
    value === undefined ? [] : `${formatValue(key)}: ${formatValue(value)}`,
  );
  return written.length > 0 ? `{ ${written.join(', ')} }` : '{}';
}

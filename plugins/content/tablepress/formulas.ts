import { entryFor } from '../../../src/plugin-kit.ts';
import { numberOf } from './visibility.ts';

type Value = number | string | boolean;
/** A range gives several. */
type Operand = Value | Value[];

class Uncomputable extends Error {}

const TOKEN = /\s*(\d+\.?\d*(?:e[+-]?\d+)?|\.\d+|"(?:[^"]|"")*"|\$?[a-z]+\$?\d*|<>|[<>]=|\S)/gi;
const CELL = /^\$?([a-z]{1,3})\$?(\d+)$/i;
const NUMBER = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)\s*$/;
const MOST_CELLS = 100_000;

function scalar(operand: Operand | undefined): Value {
  if (operand === undefined || (Array.isArray(operand) && operand.length !== 1)) throw new Uncomputable();
  return Array.isArray(operand) ? (operand[0] as Value) : operand;
}

function numeric(operand: Operand | undefined): number {
  const number = Number(scalar(operand));
  if (!Number.isFinite(number)) throw new Uncomputable();
  return number;
}

/** As PHP prints it: 14 digits hide the error of binary fractions. */
function shown(value: Value): string {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return typeof value === 'number' ? String(Number(numeric(value).toPrecision(14))) : value;
}

/** Texts and empty cells in a range do not count. */
const numbersIn = (operands: Operand[]): number[] => operands.flat().filter((value) => typeof value === 'number');
const sum = (operands: Operand[]): number => numbersIn(operands).reduce((a, b) => a + b, 0);
const average = (operands: Operand[]): number => sum(operands) / numbersIn(operands).length;

const rounding =
  (round: (size: number) => number) =>
  ([value, digits = 0]: Operand[]): number => {
    const [number, scale] = [numeric(value), 10 ** numeric(digits)];
    return (Math.sign(number) * round(Number((Math.abs(number) * scale).toPrecision(14)))) / scale;
  };

const FUNCTIONS: Record<string, (operands: Operand[]) => Value> = {
  SUM: sum,
  AVERAGE: average,
  MEAN: average,
  PRODUCT: (operands) => numbersIn(operands).reduce((a, b) => a * b, 1),
  COUNT: (operands) => numbersIn(operands).length,
  COUNTA: (operands) => operands.flat().filter((value) => value !== '').length,
  MIN: (operands) => numbersIn(operands).reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY),
  MAX: (operands) => numbersIn(operands).reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY),
  ROUND: rounding(Math.round),
  ROUNDUP: rounding(Math.ceil),
  ROUNDDOWN: rounding(Math.floor),
  ABS: ([value]) => Math.abs(numeric(value)),
  SQRT: ([value]) => Math.sqrt(numeric(value)),
  POWER: ([base, exponent]) => numeric(base) ** numeric(exponent),
  MOD: ([a, b]) => numeric(a) - numeric(b) * Math.floor(numeric(a) / numeric(b)),
  IF: ([condition, yes = true, no = false]) => scalar(numeric(condition) ? yes : no),
  CONCATENATE: (operands) => operands.flat().map(shown).join(''),
};

const same = (a: Value, b: Value): boolean => shown(a).toLowerCase() === shown(b).toLowerCase();

/** From the loosest to the tightest. */
const OPERATORS: Record<string, (a: Value, b: Value) => Value>[] = [
  {
    '=': same,
    '<>': (a, b) => !same(a, b),
    '<': (a, b) => numeric(a) < numeric(b),
    '>': (a, b) => numeric(a) > numeric(b),
    '<=': (a, b) => numeric(a) <= numeric(b),
    '>=': (a, b) => numeric(a) >= numeric(b),
  },
  { '&': (a, b) => shown(a) + shown(b) },
  { '+': (a, b) => numeric(a) + numeric(b), '-': (a, b) => numeric(a) - numeric(b) },
  { '*': (a, b) => numeric(a) * numeric(b), '/': (a, b) => numeric(a) / numeric(b) },
  { '^': (a, b) => numeric(a) ** numeric(b) },
];

function evaluate(formula: string, range: (from: string, to: string) => Value[]): Value {
  const tokens = [...formula.matchAll(TOKEN)].map(([, token = '']) => token).reverse();
  const takes = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;

  const expression = (level = 0): Operand => {
    const operators = OPERATORS[level];
    if (!operators) {
      const value = term();
      return takes('%') ? numeric(value) / 100 : value;
    }
    let left = expression(level + 1);
    for (
      let apply = entryFor(operators, tokens.at(-1) ?? '');
      apply;
      apply = entryFor(operators, tokens.at(-1) ?? '')
    ) {
      tokens.pop();
      left = apply(scalar(left), scalar(expression(level + 1)));
    }
    return left;
  };
  const operands = (): Operand[] => {
    const all = [expression()];
    while (takes(',')) all.push(expression());
    if (!takes(')')) throw new Uncomputable();
    return all;
  };
  const term = (): Operand => {
    const token = tokens.pop() ?? '';
    if (token === '-' || token === '+') return numeric(term()) * (token === '-' ? -1 : 1);
    if (token === '(') return operands().flat();
    if (/^\.?\d/.test(token)) return Number(token);
    if (/^".*"$/s.test(token)) return token.slice(1, -1).replaceAll('""', '"');
    if (CELL.test(token)) return range(token, takes(':') ? (tokens.pop() ?? '') : token);
    const apply = entryFor(FUNCTIONS, token.toUpperCase());
    if (!apply || !takes('(')) throw new Uncomputable();
    return apply(operands());
  };

  const value = scalar(expression());
  if (tokens.length > 0) throw new Uncomputable();
  return value;
}

/** Puts each formula's result in its place. One that cannot be worked out stays, and so do those that use it. */
export function withResults(rows: string[][]): string[][] {
  /** Undefined while it is being worked out, which ends a circle, and if it cannot be. */
  const results = new Map<string, Value | undefined>();

  const valueAt = (row: number, column: number): Value => {
    const typed = rows[row]?.[column] ?? '';
    if (!/^=./s.test(typed)) return NUMBER.test(typed) ? Number(typed) : typed;
    const key = `${row} ${column}`;
    if (!results.has(key)) results.set(key, undefined).set(key, evaluate(typed.slice(1), range));
    return scalar(results.get(key));
  };
  const range = (...corners: string[]): Value[] => {
    const [a, b] = corners.map((corner) => {
      const [, letters, digits] = CELL.exec(corner) ?? [];
      if (!letters) throw new Uncomputable();
      return { row: Number(digits) - 1, column: numberOf(letters) - 1 };
    }) as [{ row: number; column: number }, { row: number; column: number }];
    const [down, across] = [Math.abs(a.row - b.row) + 1, Math.abs(a.column - b.column) + 1];
    if (down * across > MOST_CELLS) throw new Uncomputable();
    return Array.from({ length: down * across }, (_, at) =>
      valueAt(Math.min(a.row, b.row) + Math.floor(at / across), Math.min(a.column, b.column) + (at % across)),
    );
  };

  return rows.map((cells, row) =>
    cells.map((typed, column) => {
      try {
        return /^=./s.test(typed) ? shown(valueAt(row, column)) : typed;
      } catch (error) {
        if (error instanceof Uncomputable || error instanceof RangeError) return typed;
        throw error;
      }
    }),
  );
}

// @ts-check

const PREFIXES = ["", "k", "M", "G", "T", "P"];

/**
 * Three digits and an SI prefix, such as "1.25 M".
 * @type {(value: ?number, unit?: string) => string}
 */
export function amount(value, unit = "") {
  if (value === null) {
    return "–";
  }

  const rounded = Number(value.toPrecision(3));
  const power = rounded < 1 ? 0 : Math.min(Math.floor(Math.log10(rounded) / 3), PREFIXES.length - 1);
  return `${Number((rounded / 1000 ** power).toPrecision(3))} ${PREFIXES[power]}${unit}`.trim();
}

/** @type {(seconds: ?number) => string} */
export function duration(seconds) {
  if (seconds === null) {
    return "–";
  }

  const [size, unit] = seconds < 100 ? [1, "s"] : seconds < 6000 ? [60, "min"] : seconds < 172800 ? [3600, "h"] : [86400, "days"];
  return `${Math.round(seconds / size).toLocaleString("en")} ${unit}`;
}

/**
 * Rounded down, so that only a finished experiment shows 100 %.
 * @type {(fraction: number) => string}
 */
export const percent = (fraction) => `${Math.floor(fraction * 100)} %`;

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function complex(re: number, im = 0): Complex {
  return { re, im };
}

export function add(a: Complex, b: Complex): Complex {
  return complex(a.re + b.re, a.im + b.im);
}

export function subtract(a: Complex, b: Complex): Complex {
  return complex(a.re - b.re, a.im - b.im);
}

export function multiply(a: Complex, b: Complex): Complex {
  return complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

export function scale(z: Complex, factor: number): Complex {
  return complex(z.re * factor, z.im * factor);
}

export function squaredSize(z: Complex): number {
  return z.re * z.re + z.im * z.im;
}

export function log(z: Complex): Complex {
  return complex(0.5 * Math.log(squaredSize(z)), Math.atan2(z.im, z.re));
}

/** ln(1 − z), to full relative precision when z is small. */
export function logOneMinus(z: Complex): Complex {
  if (squaredSize(z) > 0.25) return log(complex(1 - z.re, -z.im));
  return complex(0.5 * Math.log1p(squaredSize(z) - 2 * z.re), Math.atan2(-z.im, 1 - z.re));
}

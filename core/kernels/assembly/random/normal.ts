import { FIRST_UNIFORMS, ROW, scratch } from '../memory';
import { cos, lanes, logOfPower, logOfRatio, logRatio, madd, sin } from '../vector-math';
import { fillWords, uniform, uniformLanes } from './streams';

const MINUS_TWO = memory.data<f32>([-2]);
/** π and −π/2, which take a uniform onto a half circle. */
const HALF_CIRCLE = memory.data<f32>([3.1415927, -1.5707964]);

/** A row of standard normals by Box and Muller's method, with the angle on a half circle and a random sign. */
export function fillNormals(row: usize, key: u64): void {
  fillWords(key);
  const words = scratch + FIRST_UNIFORMS;
  for (let offset: usize = 0; offset < ROW; offset += 32) {
    const uniforms = uniformLanes(v128.load(words + offset));
    v128.store(row + offset, logOfPower(uniforms));
    v128.store(row + offset, logRatio(uniforms), 16);
  }
  for (let address = row; address < row + ROW; address += 32) {
    const log = f32x4.add(v128.load(address), logOfRatio(v128.load(address, 16)));
    v128.store(address, f32x4.sqrt(f32x4.mul(log, lanes(MINUS_TWO))));
  }
  for (let offset: usize = 0; offset < ROW; offset += 32) {
    const radius = v128.load(row + offset);
    const turn = v128.load(words + offset, 16);
    const angle = madd(uniformLanes(turn), lanes(HALF_CIRCLE), lanes(HALF_CIRCLE, 1));
    v128.store(row + offset, f32x4.mul(radius, sin(angle)));
    v128.store(row + offset, v128.xor(f32x4.mul(radius, cos(angle)), i32x4.shl(turn, 31)), 16);
  }
}

/** One standard normal by Marsaglia's polar method. */
export function normal(): f64 {
  let x: f64, size: f64;
  do {
    x = 2 * uniform() - 1;
    const y = 2 * uniform() - 1;
    size = x * x + y * y;
  } while (size >= 1);
  return x * Math.sqrt((-2 * Math.log(size)) / size);
}

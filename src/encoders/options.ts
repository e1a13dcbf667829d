export type FunctionMethod = 'ackermann' | 'bryant';
export type EqualityMethod = 'small-domain' | 'direct' | 'one-hot';

export interface EncoderOptions {
  readonly functions: 'auto' | FunctionMethod;
  readonly equality: 'auto' | EqualityMethod;
  readonly maxClauses: number;
  readonly finiteRanges: boolean;
  readonly partition: boolean;
  readonly positiveEquality: boolean;
  readonly polarTransitivity: boolean;
  readonly rangeAllocation: boolean;
}

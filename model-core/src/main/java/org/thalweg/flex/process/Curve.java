package org.thalweg.flex.process;

/** A costly function of the storage alone, such as a power, which is computed array-wise. */
interface Curve {
  /** Refreshes what derives from the parameters. */
  void prepare();

  /** Evaluates every lane. */
  void evaluate(double[] level);

  /** Evaluates one lane, with the same bits. */
  void evaluate(double[] level, int lane);
}

package org.thalweg.flex.process;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.thalweg.flex.spi.RootFinder;
import org.thalweg.flex.spi.Scheme;
import org.thalweg.model.Range;

/** A store stepped by a user's {@link Scheme}, lane by lane. */
public final class CustomSchemeStore extends Store {
  private final Kinetics kinetics;
  private final Scheme scheme;
  private final Bracketing bracketing;
  private final LaneEquation equation;
  private final double[] residual;

  public CustomSchemeStore(
      Kinetics kinetics, Scheme scheme, RootFinder finder, RootFinder.Limits limits) {
    super(kinetics.ports);
    this.kinetics = kinetics;
    this.scheme = scheme;
    this.bracketing = new Bracketing(kinetics, finder, limits);
    this.equation = new LaneEquation();
    this.residual = new double[lanes];
  }

  @Override
  public Optional<double[]> residual() {
    return Optional.of(residual);
  }

  @Override
  Range range() {
    return Range.FINITE;
  }

  @Override
  public void prepare() {
    kinetics.prepare();
  }

  @Override
  public void step() {
    double dt = ports.conditions().dt();
    kinetics.begin(storage, dt);
    for (int lane = 0; lane < lanes; lane++) {
      equation.start(lane);
      double result = scheme.step(equation, storage[lane], dt);
      for (int output = 0; output < equation.meanOutputs.length; output++) {
        ports.outputs()[output][lane] = equation.meanOutputs[output];
      }
      residual[lane] = (result - storage[lane]) / dt - equation.meanRate;
      storage[lane] = equation.unsolved ? abandon(lane, bracketing::failure) : accept(lane, result);
    }
  }

  private final class LaneEquation implements Scheme.Equation, RootFinder.Residual {
    private final double[] meanOutputs = new double[ports.outputs().length];
    private double meanRate;
    private int lane;
    private boolean unsolved;
    private DoubleUnaryOperator sought = DoubleUnaryOperator.identity();

    void start(int next) {
      lane = next;
      unsolved = false;
      meanRate = 0;
      Arrays.fill(meanOutputs, 0);
    }

    @Override
    public double rate(double trial) {
      return kinetics.rateAt(trial, lane);
    }

    @Override
    public void report(double trial, double weight) {
      meanRate += weight * rate(trial);
      for (int output = 0; output < meanOutputs.length; output++) {
        meanOutputs[output] += weight * ports.outputs()[output][lane];
      }
    }

    @Override
    public double solve(DoubleUnaryOperator function) {
      sought = function;
      double root = bracketing.solve(this, lane);
      unsolved |= Double.isNaN(root);
      return root;
    }

    @Override
    public double at(double trial) {
      return sought.applyAsDouble(trial);
    }

    @Override
    public double slope(double trial) {
      return Bracketing.differenceQuotient(this, trial);
    }
  }
}

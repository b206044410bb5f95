package org.thalweg.flex.solver;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.thalweg.flex.circuit.Fixed;
import org.thalweg.flex.circuit.Ports;
import org.thalweg.flex.circuit.Share;
import org.thalweg.flex.circuit.Stage;
import org.thalweg.flex.circuit.Storage;
import org.thalweg.flex.spi.RootFinder;
import org.thalweg.flex.spi.Scheme;
import org.thalweg.model.Range;
import org.thalweg.model.Variable;

/**
 * A store that is stepped lane by lane: by a {@link Scheme}, or else by implicit Euler. After those
 * of its type, its outputs are its storage and the rate at which an inexact step has created water.
 * Its last parameter is its initial storage.
 */
public final class SchemeStore implements Stage {
  /** What helps if a scheme takes more than a store holds. */
  public static final String OVERDRAWN = "a shorter step or implicit-euler avoids that";

  private final Ports ports;
  private final Kinetics kinetics;
  private final Optional<Scheme> scheme;
  private final Bracketing bracketing;
  private final LaneEquation equation;
  private final Storage storage;
  private final int fluxes;
  private boolean warned;

  public SchemeStore(
      Ports ports,
      Kinetics kinetics,
      Optional<Scheme> scheme,
      RootFinder finder,
      RootFinder.Limits limits) {
    this.ports = ports;
    this.kinetics = kinetics;
    this.scheme = scheme;
    this.bracketing = new Bracketing(finder, limits);
    this.fluxes = ports.outputs().length - 2;
    this.equation = new LaneEquation();
    this.storage =
        new Storage(
            ports.path() + ".S",
            "storage of " + ports.path(),
            ports.outputs()[fluxes],
            scheme.isPresent() ? Range.FINITE : Range.NON_NEGATIVE,
            Fixed.of(ports.parameters()[ports.parameters().length - 1]),
            Share.WHOLE);
  }

  @Override
  public void prepare() {
    kinetics.prepare();
  }

  @Override
  public void step() {
    double dt = ports.conditions().dt();
    double[] depths = storage.depths();
    for (int lane = 0; lane < depths.length; lane++) {
      double start = depths[lane];
      equation.start(lane, start);
      double result =
          scheme.isPresent() ? scheme.get().step(equation, start, dt) : equation.implicitStep();
      boolean failed = equation.unsolved || !Double.isFinite(result);
      for (int output = 0; output < fluxes; output++) {
        ports.outputs()[output][lane] = failed ? 0 : equation.meanOutputs[output];
      }
      ports.outputs()[fluxes + 1][lane] = (result - start) / dt - equation.meanRate;
      depths[lane] = failed ? 0 : result;
      if (failed) {
        String cause =
            equation.unsolved ? bracketing.failure() : "the step gives a storage of " + result;
        ports.fail(lane, () -> cause + ", starting from S = " + start);
      } else if (result < 0 && !warned) {
        warned = true;
        ports.warnOfNegative(lane, OVERDRAWN);
      }
    }
  }

  @Override
  public void reset() {
    storage.reset();
  }

  @Override
  public double held(int lane) {
    return storage.held(lane);
  }

  @Override
  public Variable state() {
    return storage.state();
  }

  private final class LaneEquation implements Scheme.Equation, RootFinder.Residual {
    private final double[] meanOutputs = new double[fluxes];
    private final DoubleUnaryOperator implicitEuler = this::implicitResidual;
    private double meanRate;
    private int lane;
    private double start;
    private boolean unsolved;
    private DoubleUnaryOperator sought = implicitEuler;

    void start(int next, double depth) {
      lane = next;
      start = depth;
      unsolved = false;
      meanRate = 0;
      Arrays.fill(meanOutputs, 0);
    }

    double implicitStep() {
      double root = solve(implicitEuler);
      report(root, 1);
      return root;
    }

    private double implicitResidual(double trial) {
      return (trial - start) / ports.conditions().dt() - rate(trial);
    }

    @Override
    public double rate(double trial) {
      return kinetics.rate(trial, lane);
    }

    @Override
    public void report(double trial, double weight) {
      meanRate += weight * rate(trial);
      for (int output = 0; output < fluxes; output++) {
        meanOutputs[output] += weight * ports.outputs()[output][lane];
      }
    }

    @Override
    public double solve(DoubleUnaryOperator function) {
      sought = function;
      double ceiling = start + ports.conditions().dt() * ports.inputs()[0][lane];
      double capacity = kinetics.capacity(lane);
      double root =
          bracketing.solve(this, start <= capacity ? Math.min(ceiling, capacity) : ceiling);
      unsolved |= Double.isNaN(root);
      return root;
    }

    @Override
    public double at(double trial) {
      return sought.applyAsDouble(trial);
    }

    @Override
    public double slope(double trial) {
      rate(trial);
      double known = scheme.isEmpty() ? kinetics.slope(lane) : Double.NaN;
      return Double.isNaN(known)
          ? Bracketing.differenceQuotient(this, trial)
          : 1 / ports.conditions().dt() - known;
    }
  }
}

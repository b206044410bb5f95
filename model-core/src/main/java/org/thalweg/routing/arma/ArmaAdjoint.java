package org.thalweg.routing.arma;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Results;
import org.thalweg.model.Simulator;

/** The gradients of a reach on its own, one member at a time. */
final class ArmaAdjoint implements Adjoint {
  private final ArmaSetup setup;
  private final int[] wanted;
  private final Simulator simulator;

  ArmaAdjoint(ArmaSetup setup, int[] wanted) {
    this.setup = setup;
    this.wanted = wanted.clone();
    this.simulator = setup.newSimulator();
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public List<String> caveats() {
    return List.of();
  }

  @Override
  public void run(double[][] parameters, Listener listener) {
    simulator.run(
        parameters,
        new Simulator.Listener() {
          @Override
          public void finished(int member, Results results) {
            double[][] cotangent =
                Adjoint.checked(
                    listener.cotangent(member, results), setup.results(), column -> column == 0);
            back(parameters[member], cotangent[0]).report(member, setup, listener);
          }

          @Override
          public void failed(int member, String reason) {
            listener.failed(member, reason);
          }
        });
  }

  /** The record is in memory anyway, so it is one block. */
  private Derivatives back(double[] values, double[] byRows) {
    int steps = setup.clock().steps();
    int warmUp = setup.flows.period().warmUpSteps();
    double[] byOutflow = new double[steps];
    if (byRows != null) {
      System.arraycopy(byRows, 0, byOutflow, warmUp, Math.min(byRows.length, steps - warmUp));
    }
    ReachRouter router = new ReachRouter(setup.reach());
    router.retune(router.fit(values, warning -> {}));
    router.reset();
    router.startBack();
    router.back(steps, setup.flows.inflow().orElseThrow(), byOutflow, new double[steps]);
    double[] all = router.gradient();
    double[] gradient = new double[values.length];
    Arrays.stream(wanted).forEach(at -> gradient[at] = all[at]);
    return new Derivatives(gradient, Map.of(), Map.of());
  }
}

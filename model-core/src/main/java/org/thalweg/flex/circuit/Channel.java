package org.thalweg.flex.circuit;

import java.util.Arrays;
import org.thalweg.model.Variable;
import org.thalweg.routing.arma.Reach;
import org.thalweg.routing.arma.ReachRouter;

/**
 * A reach as a node's routing. Its thresholds are in m3/s, so the flux is converted on the way in
 * and out. The second output is the water that its coefficients create.
 */
public final class Channel implements Stage {
  final Ports ports;
  final double flowPerFlux;
  final ReachRouter[] routers;
  private final ReachRouter.Tuning[] checked;

  /** Makes a channel, given the discharge [m3 s-1] that a flux of 1 amounts to. */
  public Channel(Ports ports, Reach reach, double flowPerFlux) {
    this.ports = ports;
    this.flowPerFlux = flowPerFlux;
    this.routers = new ReachRouter[ports.lanes()];
    this.checked = new ReachRouter.Tuning[ports.lanes()];
    Arrays.setAll(routers, lane -> new ReachRouter(reach));
  }

  @Override
  public void check(int lane) {
    if (!isChecked(lane)) {
      double[] values = Arrays.stream(ports.parameters()).mapToDouble(all -> all[lane]).toArray();
      checked[lane] =
          routers[lane].fit(
              values, text -> ports.conditions().notices().warn(ports.path() + ", " + text));
    }
  }

  private boolean isChecked(int lane) {
    boolean same = checked[lane] != null;
    for (int i = 0; same && i < ports.parameters().length; i++) {
      same = checked[lane].values()[i] == ports.parameters()[i][lane];
    }
    return same;
  }

  @Override
  public void prepare() {
    for (int lane = 0; lane < routers.length; lane++) {
      check(lane);
      routers[lane].retune(checked[lane]);
    }
  }

  @Override
  public void step() {
    for (int lane = 0; lane < routers.length; lane++) {
      double outflow = routers[lane].step(ports.inputs()[0][lane] * flowPerFlux);
      ports.outputs()[0][lane] = outflow / flowPerFlux;
      ports.outputs()[1][lane] = routers[lane].gain() / flowPerFlux;
    }
  }

  @Override
  public void reset() {
    for (ReachRouter router : routers) {
      router.reset();
    }
  }

  @Override
  public double held(int lane) {
    return routers[lane].held() / flowPerFlux * ports.conditions().dt();
  }

  /** Returns the first lane's logs: only ensembles have more, and they are never stored. */
  @Override
  public Variable state() {
    return routers[0].logs(ports.path() + ".logs");
  }
}

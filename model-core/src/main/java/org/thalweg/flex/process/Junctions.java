package org.thalweg.flex.process;

/** The elements that have neither a state nor a parameter. */
public final class Junctions {
  private Junctions() {}

  /** Rain meets demand first: E = min(P, PET) evaporates, and what is left of each goes on. */
  public static Stage interception(Ports ports) {
    double[] rain = ports.inputs()[0];
    double[] demand = ports.inputs()[1];
    double[] netRain = ports.outputs()[0];
    double[] netDemand = ports.outputs()[1];
    double[] evaporation = ports.outputs()[2];
    return () -> {
      for (int i = 0; i < rain.length; i++) {
        double caught = Math.min(rain[i], demand[i]);
        evaporation[i] = caught;
        netRain[i] = rain[i] - caught;
        netDemand[i] = demand[i] - caught;
      }
    };
  }

  /** GR4J's last junction, Q = Qr + max(0, Qd - F). Its output F is what Qd really loses. */
  public static Stage aggregator(Ports ports) {
    double[] routed = ports.inputs()[0];
    double[] exchange = ports.inputs()[1];
    double[] direct = ports.inputs()[2];
    double[] outflow = ports.outputs()[0];
    double[] lost = ports.outputs()[1];
    return () -> {
      for (int i = 0; i < routed.length; i++) {
        lost[i] = Math.min(direct[i], exchange[i]);
        outflow[i] = routed[i] + (direct[i] - lost[i]);
      }
    };
  }
}

package org.thalweg.routing.graph;

/**
 * Where rivers cross the border of a part of a network. A node from which a link crosses it belongs
 * to both parts: as an outlet to the upper, and as a source to the lower. The upper hands on the
 * node's whole inflow in every sub-step, so the lower computes what the uncut network would.
 *
 * @param entries the nodes whose inflow comes from other parts
 * @param exits the nodes whose inflow other parts need
 */
public record Border(int[] entries, int[] exits, Flows flows) {

  /** The border of a network that is whole. */
  public static final Border NONE =
      new Border(
          new int[0],
          new int[0],
          new Flows() {
            @Override
            public void receive(double[] entering) {}

            @Override
            public void send(double[] leaving) {}
          });

  /** Carries the flows of one routing step after another, as {@code [sub-step * nodes + node]}. */
  public interface Flows {
    void receive(double[] entering);

    void send(double[] leaving);
  }
}

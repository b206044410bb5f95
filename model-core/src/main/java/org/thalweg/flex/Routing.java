package org.thalweg.flex;

import java.util.function.DoubleFunction;
import org.thalweg.model.Parameter;
import org.thalweg.routing.arma.Reach;

/** What delays a node's flow: a lag, or a reach with ARMA responses. */
public final class Routing {
  private final DoubleFunction<Element> element;

  private Routing(DoubleFunction<Element> element) {
    this.element = element;
  }

  /** Routes through an element whose type is a lag. */
  public static Routing of(Element lag) {
    if (!lag.type.isLag() || !lag.inputs.isEmpty()) {
      throw Place.of("routing")
          .error(
              "a routing is a lag or 'arma', and has no 'in'", "write {type: triangular, lag: 2}");
    }
    return new Routing(flowPerFlux -> lag);
  }

  /** Routes through a reach whose thresholds, initial flow and logs are in m3/s. */
  public static Routing of(Reach reach) {
    return new Routing(
        flowPerFlux -> {
          Element channel = Element.of(ElementType.of(reach, flowPerFlux));
          for (Parameter parameter : reach.parameters()) {
            channel = channel.with(parameter.name(), parameter.value());
          }
          return channel;
        });
  }

  /** Returns this routing as an element, given the discharge [m3 s-1] of a flux of 1. */
  Element element(double flowPerFlux) {
    return element.apply(flowPerFlux);
  }
}

package org.thalweg.routing.graph;

import java.util.BitSet;
import java.util.List;

/** A river graph with the method of its reaches. Immutable. */
public final class RiverLayout {
  private final Router.Factory routers;
  private final Pieces pieces;

  public RiverLayout(RiverGraph graph, Router.Factory routers) {
    this(graph, routers, Border.NONE);
  }

  private RiverLayout(RiverGraph graph, Router.Factory routers, Border border) {
    this.routers = routers;
    this.pieces = Pieces.of(graph, new BitSet(), List.of(), border);
  }

  /** Returns these rivers as a part that was cut out of larger ones. */
  public RiverLayout within(Border border) {
    return new RiverLayout(graph(), routers, border);
  }

  public RiverGraph graph() {
    return pieces.graph;
  }

  public Router.Factory routers() {
    return routers;
  }

  Pieces pieces() {
    return pieces;
  }
}

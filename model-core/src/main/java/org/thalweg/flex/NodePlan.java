package org.thalweg.flex;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.forcing.Correction;

/**
 * One node, checked.
 *
 * @param area its own area [km2]
 * @param totalArea that and all the area upstream [km2]
 * @param upstream the positions of the nodes directly upstream
 * @param outputs the names of its units' outputs, Q first
 * @param series the forcing that it reads, by name; the arrays are empty if a coupler gives it
 * @param corrections of each forcing, with the positions of the nodes as their sites
 * @param demand present if its PET follows from its other weather
 */
record NodePlan(
    String name,
    double area,
    double totalArea,
    List<Integer> upstream,
    boolean isOutlet,
    List<Member> members,
    List<String> outputs,
    Optional<Part> internal,
    Optional<Part> external,
    Map<String, double[]> series,
    Map<String, Correction> corrections,
    Optional<NodeDemand> demand,
    Waterway waterway) {

  /** Returns the share of its own area that no open water covers. */
  double landShare() {
    return 1 - waterway.footprint() / area;
  }

  /** A unit in this node. */
  record Member(String name, UnitPlan unit, Node.Weights weights) {}
}

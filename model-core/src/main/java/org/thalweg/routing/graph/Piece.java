package org.thalweg.routing.graph;

/**
 * Sub-basins that are routed as one, on a range of slots. The slots come in tiers, the farthest
 * from the piece's outlets first, and each drains to the next tier.
 *
 * @param index its number among all pieces
 * @param tierStart the first slot of each tier, and at the end the slot after the last
 * @param inlets where water enters from other pieces, in the order of the slots
 * @param outlets where it leaves for them
 */
public record Piece(int index, int[] tierStart, Gate[] inlets, Gate[] outlets) {
  /** A slot whose inflow in every sub-step is, or becomes, a row of {@link SlotFlows#crossing}. */
  public record Gate(int slot, int tier, int crossing) {}

  public int first() {
    return tierStart[0];
  }

  public int end() {
    return tierStart[tiers()];
  }

  public int tiers() {
    return tierStart.length - 1;
  }
}

package org.thalweg.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The states of a sampler's chains after burn-in, generation by generation. */
final class Chains {
  private final int count;
  private final List<Trial> states = new ArrayList<>();
  private long accepted;

  Chains(int count) {
    this.count = count;
  }

  void add(List<Trial> generation, int moved) {
    states.addAll(generation);
    accepted += moved;
  }

  /** Returns the sample, unless it is too short to judge or a chain never found a valid point. */
  Optional<Posterior> posterior(SearchSpace space) {
    if (states.size() < Posterior.FEWEST_GENERATIONS * count
        || !states.stream().allMatch(Trial::succeeded)) {
      return Optional.empty();
    }
    List<double[]> vectors = states.stream().map(state -> space.vector(state.point())).toList();
    return Optional.of(new Posterior(space, count, vectors, accepted / (double) states.size()));
  }
}

package org.thalweg.calibration.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.thalweg.calibration.Posterior;
import org.thalweg.calibration.SearchSpace;

/** The states of a sampler's chains after burn-in, generation by generation. */
public final class Chains {
  private static final int FEWEST_GENERATIONS = 8;

  private final int count;
  private final List<Candidate> states = new ArrayList<>();
  private long accepted;

  Chains(int count) {
    this.count = count;
  }

  void add(List<Candidate> generation, int moved) {
    states.addAll(generation);
    accepted += moved;
  }

  /** Returns the sample, unless it is too short to judge or a chain never found a valid point. */
  public Optional<Posterior> posterior(SearchSpace space) {
    if (states.size() < FEWEST_GENERATIONS * count
        || !states.stream().allMatch(Candidate::succeeded)) {
      return Optional.empty();
    }
    List<double[]> vectors = states.stream().map(state -> space.vector(state.point())).toList();
    return Optional.of(new Posterior(space, count, vectors, accepted / (double) states.size()));
  }
}

package org.thalweg.study.sample.learn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.thalweg.equations.neural.TrainedPerceptron;
import org.thalweg.gridded.Workers;
import org.thalweg.model.Notices;
import org.thalweg.model.SimulationException;
import org.thalweg.study.sample.table.BasinRow;

/**
 * Trains a network on all basins, and for each fold a network and one uniform set of values on the
 * other folds. They share nothing but the order of the basins: each is a lane of a basin's adjoint,
 * so that all folds cost little more than one.
 */
public final class Training {
  /** The number of gauged basins whose flows make the baseline {@code similar}. */
  private static final int DONORS = 5;

  private static final int LARGEST_BATCH = 16;

  /** A smaller sample gets smaller batches, so that an epoch keeps about this many steps. */
  private static final int STEPS_IN_EPOCH = 16;

  /**
   * What the other folds say of a basin, as a value for each dimension.
   *
   * @param similar the calibrated values of the most similar basins among them
   */
  public record HeldOut(double[] learned, double[] uniform, List<double[]> similar) {}

  private record Fold(Learner network, Learner uniform, List<Example> gauged) {}

  private final LearnBlock block;
  private final List<Example> examples;
  private final int batch;
  private final Learner whole;
  private final Map<String, Fold> folds = new TreeMap<>();
  private final List<Learner> learners = new ArrayList<>();
  private int failures;
  private int gradients;

  /** Throws {@link IllegalArgumentException} if the examples cannot be learned from. */
  public Training(LearnBlock block, List<Example> examples) {
    this.block = block;
    this.examples = List.copyOf(examples);
    if (examples.stream().map(this::foldOf).distinct().count() < 2) {
      throw new IllegalArgumentException(
          "fewer than two folds have a calibrated basin; see to the basins that failed");
    }
    if (examples.stream().map(Training::ranges).distinct().count() > 1) {
      throw new IllegalArgumentException(
          "its parameters or their ranges differ between basins; give all basins the same");
    }
    this.batch = Math.max(1, Math.min(LARGEST_BATCH, examples.size() / STEPS_IN_EPOCH));
    int steps = block.epochs() * ((examples.size() + batch - 1) / batch);
    this.whole = new Learner(block.attributes(), examples, block, steps);
    learners.add(whole);
    for (String name : examples.stream().map(this::foldOf).distinct().toList()) {
      List<Example> gauged = examples.stream().filter(own -> !foldOf(own).equals(name)).toList();
      int own = batch > 1 ? steps : block.epochs() * gauged.size();
      Fold fold =
          new Fold(
              new Learner(block.attributes(), gauged, block, own),
              new Learner(List.of(), gauged, block, own),
              gauged);
      folds.put(name, fold);
      learners.addAll(List.of(fold.network, fold.uniform));
    }
  }

  private String foldOf(Example example) {
    return block.folds().get(example.basin().id());
  }

  private static List<?> ranges(Example example) {
    return example.space().dimensions().stream()
        .map(each -> List.of(each.name(), each.range(), each.logarithmic()))
        .toList();
  }

  /**
   * Trains. The weights have the same bits for any number of workers.
   *
   * @param progress takes the fraction that is done
   * @throws SimulationException if most gradients fail
   */
  public void run(Workers workers, Notices notices, DoubleConsumer progress) {
    Random random = new Random(block.seed());
    List<Example> order = new ArrayList<>(examples);
    for (int epoch = 0; epoch < block.epochs(); epoch++) {
      Collections.shuffle(order, random);
      for (int first = 0; first < order.size(); first += batch) {
        progress.accept((epoch + first / (double) order.size()) / block.epochs());
        step(order.subList(first, Math.min(order.size(), first + batch)), workers, notices);
      }
      if (2 * failures > gradients) {
        throw new SimulationException(account() + ", so nothing can be learned");
      }
    }
    progress.accept(1);
    if (failures > 0) {
      notices.warn(account() + ", and were passed over");
    }
  }

  private String account() {
    return failures + " of " + gradients + " gradients could not be computed";
  }

  private void step(List<Example> some, Workers workers, Notices notices) {
    int visits =
        (int)
            Math.min(Integer.MAX_VALUE, (long) block.epochs() * examples.size() * learners.size());
    List<List<Optional<double[]>>> slopes =
        workers.map(
            some,
            example ->
                example.slopes(
                    pupils(example).stream().map(own -> own.valuesIn(example.basin())).toList(),
                    visits,
                    notices));
    for (int i = 0; i < some.size(); i++) {
      BasinRow basin = some.get(i).basin();
      Iterator<Optional<double[]>> lanes = slopes.get(i).iterator();
      for (Learner learner : pupils(some.get(i))) {
        gradients++;
        lanes.next().ifPresentOrElse(found -> learner.hear(basin, found), () -> failures++);
      }
    }
    learners.forEach(Learner::step);
  }

  private List<Learner> pupils(Example example) {
    return learners.stream().filter(learner -> learner.learnsFrom(example.basin())).toList();
  }

  /** Returns what each basin gets from the folds that it is not in, by its id. */
  public Map<String, HeldOut> heldOut() {
    Map<String, HeldOut> found = new LinkedHashMap<>();
    for (Example example : examples) {
      BasinRow basin = example.basin();
      Fold fold = folds.get(foldOf(example));
      double[] distances =
          fold.gauged.stream()
              .mapToDouble(own -> fold.network.distance(basin, own.basin()))
              .toArray();
      List<double[]> similar =
          IntStream.range(0, distances.length)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> distances[i]))
              .limit(DONORS)
              .map(i -> fold.gauged.get(i).calibrated())
              .toList();
      found.put(
          basin.id(),
          new HeldOut(fold.network.valuesIn(basin), fold.uniform.valuesIn(basin), similar));
    }
    return found;
  }

  /** Returns the network that has learned from all basins. */
  public TrainedPerceptron network(Map<String, String> about) {
    return whole.trained(about);
  }
}

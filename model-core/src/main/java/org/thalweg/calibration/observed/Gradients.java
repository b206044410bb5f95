package org.thalweg.calibration.observed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.thalweg.calibration.Gradient;
import org.thalweg.calibration.Objective;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Differences;
import org.thalweg.model.Precision;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;

/**
 * Chains the derivatives of a formula of the gauges' flows with the adjoint of every domain that is
 * observed. A formula may pool domains, so several are all run once before any is run backwards.
 */
public final class Gradients implements Objective.Differentiator {
  /** The most parameters for which differences may stand in for an adjoint. */
  public static final int MOST_BY_DIFFERENCES = 64;

  private final Observations observations;
  private final ToDoubleFunction<Simulated> formula;
  private final UnaryOperator<Simulated> slopes;
  private final int[] wanted;
  private final int known;
  private final Map<Integer, Adjoint> adjoints = new TreeMap<>();
  private final Simulations ahead;
  private String lastFailure = "";

  /**
   * Prepares gradients for one thread.
   *
   * @param slopes gives the formula's derivative by each of a run's values
   * @throws IllegalArgumentException if there is no adjoint, and differences would take too long
   */
  public Gradients(
      Observations observations,
      ToDoubleFunction<Simulated> formula,
      UnaryOperator<Simulated> slopes,
      int[] wanted,
      RunContext context) {
    this.observations = observations;
    this.formula = formula;
    this.slopes = slopes;
    this.wanted = wanted.clone();
    this.known = observations.domains().get(0).parameters().size();
    int[] ofModel = Arrays.stream(wanted).filter(index -> index < known).toArray();
    int[] rows = observations.rowsNeeded(Gauge::rowsScored);
    for (Gauge gauge : observations.gauges()) {
      adjoints.computeIfAbsent(
          gauge.domain(),
          domain -> observations.domains().get(domain).newAdjoint(ofModel, context));
    }
    this.ahead =
        adjoints.size() > 1 ? Simulations.forScoring(observations, Precision.DOUBLE) : null;
    adjoints.forEach(
        (domain, adjoint) -> {
          if (adjoint instanceof Differences && ofModel.length > MOST_BY_DIFFERENCES) {
            close();
            throw new IllegalArgumentException(
                "%s, which are too many; free at most %d parameters, or search without gradients, as dds and cmaes do"
                    .formatted(String.join(", and ", adjoint.caveats()), MOST_BY_DIFFERENCES));
          }
          adjoint.caveats().forEach(context.notices()::note);
          adjoint.stopAfter(Math.max(1, rows[domain]));
        });
  }

  @Override
  public List<Optional<Gradient>> differentiate(double[][] vectors) {
    Member[] members = Arrays.stream(vectors).map(Member::new).toArray(Member[]::new);
    if (ahead != null) {
      List<Optional<Simulated>> runs = ahead.run(vectors);
      for (int i = 0; i < members.length; i++) {
        Member member = members[i];
        runs.get(i).ifPresentOrElse(member::judge, () -> member.fail(ahead.lastFailure()));
      }
    }
    double[][] parameters =
        Arrays.stream(vectors).map(vector -> Arrays.copyOf(vector, known)).toArray(double[][]::new);
    adjoints.forEach((domain, adjoint) -> adjoint.run(parameters, new Chain(domain, members)));
    return Arrays.stream(members).map(Member::gradient).toList();
  }

  @Override
  public int lanes() {
    return adjoints.values().stream().mapToInt(Adjoint::lanes).max().orElse(1);
  }

  @Override
  public void expect(int gradients) {
    adjoints.values().forEach(adjoint -> adjoint.expect(gradients));
  }

  @Override
  public String lastFailure() {
    return lastFailure;
  }

  @Override
  public void close() {
    adjoints.values().forEach(Adjoint::close);
    if (ahead != null) {
      ahead.close();
    }
  }

  /** One vector's gradient, as it is put together. */
  private final class Member {
    final double[] vector;
    final double[] sum;
    final List<Map<String, double[]>> stores = none();
    final List<Map<String, double[]>> cells = none();
    double value;
    double[][] byFlows;
    String failure;

    Member(double[] vector) {
      this.vector = vector;
      this.sum = new double[vector.length];
    }

    private List<Map<String, double[]>> none() {
      return new ArrayList<>(Collections.nCopies(observations.domains().size(), Map.of()));
    }

    void judge(Simulated run) {
      value = formula.applyAsDouble(run);
      if (!Double.isFinite(value)) {
        fail("the objective is not a finite number");
        return;
      }
      Simulated by = slopes.apply(run);
      byFlows = by.flows();
      for (int index : wanted) {
        sum[index] = by.parameters()[index];
      }
    }

    void fail(String reason) {
      failure = failure == null ? reason : failure;
    }

    Optional<Gradient> gradient() {
      for (int index : wanted) {
        if (!Double.isFinite(sum[index]) && index < known) {
          String name = observations.domains().get(0).parameters().get(index).name();
          fail("the derivative by '" + name + "' is " + sum[index]);
        }
      }
      if (failure != null) {
        lastFailure = failure;
        return Optional.empty();
      }
      return Optional.of(new Gradient(value, sum, List.copyOf(stores), List.copyOf(cells)));
    }
  }

  /** Passes between the members and one domain's adjoint. */
  private final class Chain implements Adjoint.Listener {
    private final int domain;
    private final Member[] members;

    Chain(int domain, Member[] members) {
      this.domain = domain;
      this.members = members;
    }

    @Override
    public double[][] cotangent(int index, Results results) {
      Member member = members[index];
      List<Gauge> gauges = observations.gauges();
      if (ahead == null) {
        double[][] flows = new double[gauges.size()][];
        for (int i = 0; i < flows.length; i++) {
          flows[i] = gauges.get(i).cut(results);
          gauges.get(i).breakdown(flows[i]).ifPresent(member::fail);
        }
        if (member.failure == null) {
          member.judge(new Simulated(member.vector, flows, new double[0][][]));
        }
      }
      double[][] cotangent = new double[results.layout().columns().size()][];
      for (int i = 0; member.failure == null && i < gauges.size(); i++) {
        if (gauges.get(i).domain() == domain) {
          gauges.get(i).spread(member.byFlows[i], results.layout(), cotangent);
        }
      }
      return cotangent;
    }

    @Override
    public void finished(int index, Adjoint.Derivatives derivatives) {
      Member member = members[index];
      for (int at : wanted) {
        member.sum[at] += at < known ? derivatives.parameters()[at] : 0;
      }
      member.stores.set(domain, derivatives.stores());
      member.cells.set(domain, derivatives.cells());
    }

    @Override
    public void failed(int index, String reason) {
      members[index].fail(reason);
    }
  }
}

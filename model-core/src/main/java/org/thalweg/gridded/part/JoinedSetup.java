package org.thalweg.gridded.part;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.thalweg.model.Balance;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Fact;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Timeline;
import org.thalweg.model.Variable;

/**
 * A domain whose parts have all run. Its model replays their results, so that the table, summary
 * and report of the whole are written as those of any run.
 */
public abstract class JoinedSetup implements Setup {
  private final Clock clock;
  private final List<Parameter> parameters;
  private final List<Contribution> shares;
  private final List<double[]> series = new ArrayList<>();
  private final ResultLayout layout;

  /**
   * Joins the parts' shares.
   *
   * @param discharges the names of the columns of discharge, each of which one part has
   */
  protected JoinedSetup(
      Clock clock,
      int warmUpSteps,
      List<Parameter> parameters,
      List<Contribution> shares,
      List<String> discharges) {
    this.clock = clock;
    this.parameters = parameters;
    this.shares = shares;
    List<Column> columns = new ArrayList<>();
    for (String name : discharges) {
      for (Contribution share : shares) {
        int own = share.columns().stream().map(Column::name).toList().indexOf(name);
        if (own >= 0) {
          columns.add(share.columns().get(own));
          series.add(share.series()[own]);
        }
      }
    }
    Contribution first = shares.get(0);
    double[] precipitation = new double[series.get(0).length];
    for (int row = 0; row < precipitation.length; row++) {
      int at = row;
      precipitation[row] = mean(share -> share.series()[share.series().length - 1][at]);
    }
    columns.add(first.columns().get(first.columns().size() - 1));
    series.add(precipitation);
    int rowSeconds = Clock.SECONDS_PER_DAY / first.rowsPerDay();
    layout =
        new ResultLayout(
            Timeline.of(new Clock(clock.at(warmUpSteps), rowSeconds, precipitation.length)),
            first.rowsPerDay(),
            columns);
  }

  private double mean(ToDoubleFunction<Contribution> value) {
    double sum = 0;
    double area = 0;
    for (Contribution share : shares) {
      sum += share.area() * value.applyAsDouble(share);
      area += share.area();
    }
    return sum / area;
  }

  @Override
  public final Clock clock() {
    return clock;
  }

  @Override
  public final List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public final ResultLayout results() {
    return layout;
  }

  @Override
  public final Model newModel(double[] values, RunContext context) {
    return new Replay();
  }

  @Override
  public final String identity() {
    throw onlyResults();
  }

  @Override
  public final List<Fact> inspect(Notices notices) {
    return List.of();
  }

  private static UnsupportedOperationException onlyResults() {
    return new UnsupportedOperationException("joined parts have results, but no state");
  }

  private final class Replay implements Model {
    private int step;

    @Override
    public Setup setup() {
      return JoinedSetup.this;
    }

    @Override
    public int step() {
      return step;
    }

    @Override
    public void advance(int steps, Results into) {
      clock.checkAdvance(step, steps);
      step += steps;
      for (int column = 0;
          column < series.size() && step == clock.steps() && into.kept();
          column++) {
        System.arraycopy(series.get(column), 0, into.series(column), 0, layout.rows().size());
      }
    }

    @Override
    public Balance balance() {
      Balance first = shares.get(0).balance();
      double initial = mean(share -> share.balance().initialStorage());
      if (step < clock.steps()) {
        return new Balance(first.units(), initial, initial, List.of(), 0);
      }
      List<Balance.Term> terms = new ArrayList<>();
      for (Balance.Term term : first.terms()) {
        int at = terms.size();
        terms.add(
            new Balance.Term(
                term.name(), term.kind(), mean(share -> share.balance().terms().get(at).amount())));
      }
      return new Balance(
          first.units(),
          initial,
          mean(share -> share.balance().storage()),
          terms,
          shares.stream()
              .mapToDouble(share -> share.balance().largestLocalResidual())
              .max()
              .orElse(0));
    }

    @Override
    public List<Variable> variables() {
      return List.of();
    }

    @Override
    public double[] parameters() {
      return Parameter.values(parameters);
    }

    @Override
    public void set(Variable variable, double[] values) {
      throw onlyResults();
    }

    @Override
    public void setParameters(double[] values) {
      throw onlyResults();
    }

    @Override
    public void seek(int newStep) {
      throw onlyResults();
    }

    @Override
    public void close() {}
  }
}

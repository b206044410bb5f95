package org.thalweg.gridded;

import java.util.List;
import java.util.Optional;
import org.thalweg.model.Results;
import org.thalweg.model.Variable;

/**
 * The forcing file's mean precipitation over the basin, for the last column of the results [mm
 * d-1].
 */
final class BasinPrecipitation {
  private final Plan plan;
  private final int stepsPerRow;
  private final FeedReader reader;
  private final double[] weights;
  private final double[] rowSum = new double[1];
  private int record = -1;
  private double depth;

  BasinPrecipitation(Plan plan, Forcing forcing) {
    this.plan = plan;
    stepsPerRow = plan.stepsPerRow();
    Optional<Feed> feed = plan.precipitation();
    FeedReader own = null;
    for (int input = 0; input < forcing.inputs() && own == null && feed.isPresent(); input++) {
      own = forcing.reader(input).feed().kind() == feed.get().kind() ? forcing.reader(input) : null;
    }
    reader = own;
    weights = feed.map(f -> f.remap().basinWeights(plan.cells())).orElse(null);
  }

  /** Takes a step that the forcing has loaded. */
  void add(int step, Results into) {
    int stepOfResults = step - plan.warmUpSteps();
    if (reader == null || stepOfResults < 0) {
      return;
    }
    if (record != reader.record(step)) {
      record = reader.record(step);
      double[] values = reader.values(step);
      depth = 0;
      for (int i = 0; i < weights.length; i++) {
        depth += weights[i] * values[i];
      }
    }
    rowSum[0] += depth * reader.evenShare();
    if ((stepOfResults + 1) % stepsPerRow == 0) {
      if (into.kept()) {
        into.series(into.layout().columns().size() - 1)[stepOfResults / stepsPerRow] =
            rowSum[0] / (stepsPerRow * plan.clock().stepDays());
      }
      rowSum[0] = 0;
    }
  }

  List<Variable> variables() {
    return List.of(Variable.hidden("precipitation.row_sum", rowSum));
  }
}

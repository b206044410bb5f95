package org.thalweg.python;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.model.Adjoint;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.model.SimulationException;
import org.thalweg.python.wire.Arguments;

/**
 * The backward pass of a run: from a loss's derivatives by the results of each member, those by its
 * parameters. Training repeats it, so the last adjoint is kept.
 */
final class Backward implements AutoCloseable {
  private Adjoint adjoint;
  private int[] wanted;
  private long runs;

  /** Takes {@code cotangent} as [member][series][line], and returns [member][key]. */
  synchronized double[][] run(Call call) {
    Arguments given = call.arguments();
    double[][] vectors = call.loaded().vectors(given);
    int[][] positions = call.loaded().positions(given.child("parameters").texts("keys"));
    prepare(call, Arrays.stream(positions).flatMapToInt(IntStream::of).sorted().toArray());
    ResultLayout layout = call.loaded().setup().results();
    List<String> series = given.texts("series");
    double[][] lines = given.rows("cotangent", vectors.length * series.size());
    runs += vectors.length;
    adjoint.expect((int) Math.min(runs, Integer.MAX_VALUE));
    adjoint.stopAfter(lines[0].length * layout.rowsPerLine());
    double[][] slopes = new double[vectors.length][positions.length];
    for (int from = 0; from < vectors.length; from += adjoint.lanes()) {
      int first = from;
      call.progress("Differentiating", from, vectors.length, "");
      adjoint.run(
          Arrays.copyOfRange(vectors, from, Math.min(vectors.length, from + adjoint.lanes())),
          new Adjoint.Listener() {
            @Override
            public double[][] cotangent(int member, Results results) {
              double[][] columns = new double[layout.columns().size()][];
              for (int i = 0; i < series.size(); i++) {
                double[] own = lines[(first + member) * series.size() + i];
                columns[layout.indexOf(series.get(i))] = perRow(own, layout);
              }
              return columns;
            }

            @Override
            public void finished(int member, Adjoint.Derivatives derivatives) {
              for (int key = 0; key < positions.length; key++) {
                for (int position : positions[key]) {
                  slopes[first + member][key] += derivatives.parameters()[position];
                }
              }
            }

            @Override
            public void failed(int member, String reason) {
              throw new SimulationException(
                  "member " + (first + member) + " has no gradient: " + reason);
            }
          });
    }
    return slopes;
  }

  private void prepare(Call call, int[] positions) {
    if (adjoint == null || !Arrays.equals(positions, wanted)) {
      close();
      adjoint = call.loaded().setup().newAdjoint(positions, call.context());
      wanted = positions;
      adjoint.caveats().forEach(call.notices()::warn);
    }
  }

  /** A line is the mean of its rows. */
  private static double[] perRow(double[] lines, ResultLayout layout) {
    int each = layout.rowsPerLine();
    double[] rows = new double[layout.rows().size()];
    Arrays.setAll(rows, row -> row / each < lines.length ? lines[row / each] / each : 0);
    return rows;
  }

  @Override
  public synchronized void close() {
    if (adjoint != null) {
      adjoint.close();
      adjoint = null;
    }
  }
}

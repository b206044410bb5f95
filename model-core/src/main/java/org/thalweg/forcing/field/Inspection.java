package org.thalweg.forcing.field;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.forcing.Climate;
import org.thalweg.forcing.Fill;
import org.thalweg.forcing.Plausibility;
import org.thalweg.forcing.Words;
import org.thalweg.model.InputException;
import org.thalweg.model.InputException.Problem;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;

/** Looks for gaps and impossible values, and keeps the first of each kind in each file. */
final class Inspection {
  private static final int MOST_FINDINGS = 20;

  private final FieldRequest request;
  private final Stack stack;
  private final Range bounds;
  private final Map<List<Object>, Finding> findings = new LinkedHashMap<>();

  private static final class Finding {
    private final int record;
    private final int cell;
    private final double value;
    private long count;

    Finding(int record, int cell, double value) {
      this.record = record;
      this.cell = cell;
      this.value = value;
    }
  }

  Inspection(FieldRequest request, Stack stack) {
    this.request = request;
    this.stack = stack;
    this.bounds = request.kind().plausible();
  }

  /** Looks at one record, and tells whether all its values are sound. */
  boolean inspect(int record, double[] cells) {
    boolean sound = true;
    for (int cell = 0; cell < request.grid().size(); cell++) {
      if (!bounds.contains(cells[cell])) {
        sound = false;
        List<Object> key = List.of(stack.path(record), Double.isNaN(cells[cell]));
        if (!findings.containsKey(key)) {
          findings.put(key, new Finding(record, cell, cells[cell]));
        }
        findings.get(key).count++;
      }
    }
    return sound;
  }

  /**
   * Throws what was found, and forgets it.
   *
   * @param notices takes the impossible values instead, if the request lets them pass
   */
  void report(Notices notices) {
    List<Problem> problems = new ArrayList<>();
    for (Finding finding : findings.values()) {
      Problem problem = describe(finding);
      if (!Double.isNaN(finding.value) && !request.boundsAreErrors()) {
        notices.warn(
            problem.file()
                + ", "
                + problem.place()
                + ": "
                + problem.cause()
                + "; it is used as it stands.");
      } else if (problems.size() < MOST_FINDINGS) {
        problems.add(problem);
      }
    }
    findings.clear();
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
  }

  private Problem describe(Finding finding) {
    Weather kind = request.kind();
    boolean gap = Double.isNaN(finding.value);
    String place =
        "variable '"
            + request.variable()
            + "', "
            + Words.date(request.at(finding.record, stack.seconds()), stack.seconds())
            + ","
            + request.grid().describe(finding.cell).replaceFirst(" in", "");
    String cause =
        gap
            ? "the value is missing in a cell inside the basin"
            : Plausibility.impossible(kind, finding.value, bounds);
    String remedy =
        gap
            ? request.placement().byArea()
                ? Fill.remedy(request.fill())
                : "fill the gap, or choose a period that leaves this date out"
            : request.runningTotals() && finding.value < 0
                ? "check that the values are totals since midnight, and their sign"
                : Climate.advice(kind, finding.value);
    String others = finding.count > 1 ? " (the first of " + finding.count + " such values)" : "";
    return new Problem(stack.path(finding.record), place, cause + others, remedy);
  }
}

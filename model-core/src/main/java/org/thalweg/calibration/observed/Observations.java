package org.thalweg.calibration.observed;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.thalweg.Internal;
import org.thalweg.model.Column;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;

/** Set-ups that share their parameters, and what their runs are compared with. */
@Internal
public record Observations(List<Setup> domains, List<Gauge> gauges, List<GriddedRecord> grids) {
  /** Returns every gauge of a project. With several domains, names start with their number. */
  public static Observations of(Project project) {
    List<Setup> domains = project.domains();
    List<Gauge> gauges = new ArrayList<>();
    for (int domain = 0; domain < domains.size(); domain++) {
      for (Gauge gauge : Gauge.of(domains.get(domain), domain)) {
        gauges.add(
            domains.size() == 1
                ? gauge
                : gauge.named("domain " + (domain + 1) + " " + gauge.name()));
      }
    }
    return new Observations(domains, gauges, List.of());
  }

  public Observations withGauges(List<Gauge> others) {
    return new Observations(domains, List.copyOf(others), grids);
  }

  /** Keeps the chosen dates, and the records that still have something to score. */
  public Observations within(Predicate<LocalDateTime> chosen, Notices notices) {
    List<Gauge> kept = new ArrayList<>();
    for (Gauge whole : gauges) {
      Gauge gauge = whole.within(chosen);
      if (gauge.scorable()) {
        kept.add(gauge);
      } else if (gauge.observed().length > 0) {
        notices.warn(
            "%s is not scored from %s to %s, where its observations are missing or constant"
                .formatted(
                    gauge.name(),
                    gauge.dates().label(0),
                    gauge.dates().label(gauge.observed().length - 1)));
      }
    }
    return new Observations(
        domains,
        kept,
        grids.stream().map(grid -> grid.within(chosen)).filter(GriddedRecord::scorable).toList());
  }

  /** Returns for each domain the rows of its results that a run must fill, with observed means. */
  int[] rowsNeeded(ToIntFunction<Gauge> rowsOfGauge) {
    int[] rows = new int[domains.size()];
    for (Gauge gauge : gauges) {
      int needed = rowsOfGauge.applyAsInt(gauge);
      Column column = domains.get(gauge.domain()).results().columns().get(gauge.column());
      for (int row = gauge.firstRow(), end = needed; row < end; row++) {
        needed = Math.max(needed, row + column.rowsObserved(row));
      }
      rows[gauge.domain()] = Math.max(rows[gauge.domain()], needed);
    }
    return rows;
  }
}

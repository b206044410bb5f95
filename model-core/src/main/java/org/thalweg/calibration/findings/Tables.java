package org.thalweg.calibration.findings;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.Identifiability;
import org.thalweg.calibration.Posterior;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.io.csv.CsvWriter;

/** The CSV files of a calibration. A value that does not exist is an empty cell. */
final class Tables {
  private interface Rows {
    void writeTo(CsvWriter csv) throws IOException;
  }

  private Tables() {}

  static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  static List<SearchSpace.Dimension> listed(SearchSpace space) {
    return Arrays.stream(space.listed()).mapToObj(space.dimensions()::get).toList();
  }

  /** Has no column for a parameter unless the search kept every vector. */
  static Findings.Content history(Fit fit, Criterion criterion) {
    return table(
        List.of("evaluation", "objective", "score", "best_score"),
        fit.keptAll() ? names(fit.space()) : List.of(),
        csv -> {
          double best = Double.POSITIVE_INFINITY;
          for (int i = 0; i < fit.evaluations(); i++) {
            double objective = fit.objective(i);
            best = Math.min(best, objective);
            csv.plain(Integer.toString(i)).number(finite(objective));
            csv.number(finite(criterion.score(objective))).number(finite(criterion.score(best)));
            endRow(csv, fit.keptAll() ? searched(fit.space(), fit.parameters(i)) : new double[0]);
          }
        });
  }

  static Findings.Content front(Fit fit, List<Criterion> terms) {
    return table(
        Stream.concat(Stream.of("evaluation"), terms.stream().map(Criterion::name)).toList(),
        names(fit.space()),
        csv -> {
          for (int evaluation : fit.front()) {
            csv.plain(Integer.toString(evaluation));
            for (int term = 0; term < terms.size(); term++) {
              csv.number(terms.get(term).score(fit.objectives(evaluation)[term]));
            }
            endRow(csv, searched(fit.space(), fit.parameters(evaluation)));
          }
        });
  }

  static Findings.Content posterior(Posterior posterior, SearchSpace space) {
    return table(
        List.of("generation", "chain"),
        names(space),
        csv -> {
          for (int i = 0; i < posterior.size(); i++) {
            csv.plain(Integer.toString(i / posterior.chains()));
            csv.plain(Integer.toString(i % posterior.chains()));
            endRow(csv, searched(space, posterior.draw(i)));
          }
        });
  }

  static Findings.Content bands(List<PredictionBands.Band> bands) {
    return table(
        List.of("date", "gauge", "observed"),
        List.of("median", "parameters_lower", "parameters_upper", "lower", "upper"),
        csv -> {
          for (PredictionBands.Band band : bands) {
            Gauge gauge = band.gauge();
            for (int row = 0; row < band.rows().length; row++) {
              csv.plain(gauge.dates().label(row)).text(gauge.name()).number(gauge.observed()[row]);
              endRow(csv, band.rows()[row]);
            }
          }
        });
  }

  static Findings.Content profiles(List<Identifiability.Profile> profiles) {
    return table(
        List.of("parameter"),
        List.of("value", "score"),
        csv -> {
          for (Identifiability.Profile profile : profiles) {
            for (int i = 0; i < profile.values().length; i++) {
              endRow(csv.text(profile.name()), profile.values()[i], profile.scores()[i]);
            }
          }
        });
  }

  static Findings.Content spectrum(Identifiability.Spectrum spectrum) {
    return table(
        List.of("eigenvalue", "flat"),
        spectrum.names(),
        csv -> {
          for (int i = 0; i < spectrum.eigenvalues().length; i++) {
            csv.number(spectrum.eigenvalues()[i]).plain(Boolean.toString(spectrum.flat(i)));
            endRow(csv, spectrum.directions()[i]);
          }
        });
  }

  private static Findings.Content table(List<String> headers, List<String> more, Rows rows) {
    return out -> {
      try (CsvWriter csv = new CsvWriter(out)) {
        csv.texts(headers).texts(more).endRow();
        rows.writeTo(csv);
      }
    };
  }

  private static void endRow(CsvWriter csv, double... values) throws IOException {
    for (double value : values) {
      csv.number(finite(value));
    }
    csv.endRow();
  }

  private static List<String> names(SearchSpace space) {
    return space.dimensions().stream().map(SearchSpace.Dimension::name).toList();
  }

  private static double[] searched(SearchSpace space, double[] vector) {
    return space.dimensions().stream().mapToDouble(dimension -> dimension.in(vector)).toArray();
  }
}

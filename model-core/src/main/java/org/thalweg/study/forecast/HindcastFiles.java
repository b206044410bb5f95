package org.thalweg.study.forecast;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.thalweg.forecast.Forecaster;
import org.thalweg.forecast.Hindcast;
import org.thalweg.forecast.Skill;
import org.thalweg.forecast.Skill.Contender;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Timeline;

/** Writes a hindcast's forecasts as they come, and its scores. */
public final class HindcastFiles implements Consumer<Hindcast.Entry>, Closeable {
  /** The columns that a hindcast has besides a forecast's. */
  public static final List<String> BESIDE =
      List.of("observed", "uncorrected", "persistence", "autoregressive");

  private final ForecastTable table;
  private final ForecastNetcdf netcdf;
  private final Timeline rows;
  private final Map<String, Integer> positions = new HashMap<>();
  private final int leads;

  /** The forecast that is being gathered, and the row from which it was made. */
  private double[][][] pending;

  private int issued;

  HindcastFiles(ForecastTable table, ForecastNetcdf netcdf, Forecaster ensemble, int leads) {
    this.table = table;
    this.netcdf = netcdf;
    this.rows = ensemble.setup().results().rows();
    this.leads = leads;
    ensemble.series().forEach(series -> positions.put(series.name(), positions.size()));
  }

  /** Returns an entry's values for {@link #BESIDE}. */
  public static double[] beside(Hindcast.Entry entry) {
    return new double[] {
      entry.observed(), entry.uncorrected(), entry.persistence(), entry.autoregressive()
    };
  }

  @Override
  public void accept(Hindcast.Entry entry) {
    try {
      table.add(
          rows.label(entry.row()), entry.series(), entry.lead(), entry.members(), beside(entry));
      if (pending == null || entry.row() - entry.lead() + 1 != issued) {
        flush();
        pending = new double[positions.size()][leads][];
        issued = entry.row() - entry.lead() + 1;
      }
      pending[positions.get(entry.series())][entry.lead() - 1] = entry.members();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void flush() throws IOException {
    if (pending != null) {
      netcdf.add(rows.at(issued), pending);
    }
  }

  /** Writes the last forecast. The files themselves are the caller's to close. */
  @Override
  public void close() throws IOException {
    flush();
  }

  /** Writes {@code scores.csv}. */
  public static void writeScores(List<Skill> skills, OutputStream out) throws IOException {
    try (CsvWriter csv = new CsvWriter(out)) {
      csv.texts(List.of("series", "lead", "pairs"));
      for (String score : List.of("NSE", "CRPS")) {
        for (Contender contender : Contender.values()) {
          String name = "_" + contender.name().toLowerCase(Locale.ROOT);
          csv.text(contender == Contender.FORECAST ? score : score + name);
        }
      }
      csv.text("coverage_90").endRow();
      for (Skill skill : skills) {
        csv.text(skill.series()).plain("" + skill.lead()).plain("" + skill.pairs());
        skill.nse().values().forEach(csv::number);
        skill.crps().values().forEach(csv::number);
        csv.number(skill.coverage()).endRow();
      }
    }
  }

  /** Writes {@code ranks.csv}. */
  public static void writeRanks(List<Skill> skills, OutputStream out) throws IOException {
    try (CsvWriter csv = new CsvWriter(out)) {
      csv.texts(List.of("series", "lead", "members_below", "count")).endRow();
      for (Skill skill : skills) {
        for (int rank = 0; rank < skill.ranks().size(); rank++) {
          csv.text(skill.series()).plain("" + skill.lead()).plain("" + rank);
          csv.plain("" + skill.ranks().get(rank)).endRow();
        }
      }
    }
  }
}

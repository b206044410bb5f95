package org.thalweg.setup;

import java.nio.file.Path;
import org.thalweg.Internal;
import org.thalweg.forecast.ForecastSettings;
import org.thalweg.forecast.Forecaster;
import org.thalweg.forecast.Outlook;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.setup.forecast.EnsembleWeather;
import org.thalweg.setup.forecast.ForecastBlock;

/** Reads what a {@link Forecaster} needs from files. */
public final class Forecasts {
  private Forecasts() {}

  /**
   * Returns the settings in a project's {@code forecast} block, or the defaults if it has none.
   *
   * @throws InputException if the block or a file that it names is at fault
   */
  public static ForecastSettings settings(Project project, Notices notices) {
    return block(project, notices).settings();
  }

  @Internal
  public static ForecastBlock block(Project project, Notices notices) {
    return new ForecastBlock(project, Setups.thalwegYaml(project.config()), notices);
  }

  /**
   * Reads ensemble weather for the coming rows of an ensemble, from a table or a NetCDF file.
   *
   * @throws InputException if the file does not give that weather
   */
  public static Outlook weather(Path file, Forecaster ensemble, int leads, Notices notices) {
    return new EnsembleWeather(EnsembleWeather.entryOf(file), notices).read(ensemble, leads);
  }
}

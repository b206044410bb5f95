package org.thalweg.study.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.Progress;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.RunContext;

/**
 * The calibration of one structure in one basin, which is kept so that it is done only once.
 *
 * @param identity see {@link BasinModel#identity()}
 * @param values of the dimensions that were searched
 */
record SavedFit(String identity, Map<String, Double> values, List<String> warnings) {

  /** Returns the fit that a file holds for this model, or searches for it and saves it there. */
  static SavedFit of(BasinModel model, Path file, int threads) throws IOException {
    String identity = model.identity();
    Optional<SavedFit> saved =
        Records.read(file, SavedFit.class).filter(found -> found.suits(model, identity));
    if (saved.isPresent()) {
      return saved.get();
    }
    Path state = file.resolveSibling(identity.substring(0, 16) + ".state");
    Notices notices = new Notices();
    double[] best = search(model, state, new RunContext(threads, notices)).parameters();
    Map<String, Double> values = new LinkedHashMap<>();
    model.space().dimensions().forEach(each -> values.put(each.name(), each.in(best)));
    SavedFit fit = new SavedFit(identity, values, warnings(notices));
    Records.write(file, fit);
    Files.deleteIfExists(state);
    return fit;
  }

  static List<String> warnings(Notices notices) {
    return notices.entries().stream()
        .filter(Notices.Notice::warning)
        .map(Notices.Notice::text)
        .toList();
  }

  /** Goes on with a search that was cut short, unless that cannot be read. */
  private static Fit search(BasinModel model, Path state, RunContext context) throws IOException {
    if (Files.exists(state)) {
      try {
        return model.estimation().run(context, Progress.NONE, state, true).fit();
      } catch (InputException damaged) {
        Files.delete(state);
      }
    }
    return model.estimation().run(context, Progress.NONE, state, false).fit();
  }

  private boolean suits(BasinModel model, String wanted) {
    return wanted.equals(identity)
        && warnings != null
        && values != null
        && model.space().dimensions().stream().allMatch(each -> values.get(each.name()) != null);
  }
}

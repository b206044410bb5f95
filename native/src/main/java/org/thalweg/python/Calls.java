package org.thalweg.python;

import java.io.IOException;

/**
 * The calls that Python can make. Each takes a {@link Call} and returns anything that {@link
 * org.thalweg.python.wire.Replies} can write; what it throws is raised in the command's words.
 */
final class Calls {
  private Calls() {}

  static Object serve(String name, Call call) throws IOException {
    return switch (name) {
      case "read" -> Configs.read(call);
      case "yaml" -> Configs.yaml(call);
      case "load" -> Loaded.load(call);
      case "describe" -> Descriptions.of(call);
      case "run" -> Runs.run(call);
      case "forecast" -> Outlooks.forecast(call);
      case "hindcast" -> Outlooks.hindcast(call);
      case "study" -> Studies.run(call);
      case "ungauged" -> Studies.ungauged(call);
      case "report" -> Reports.page(call);
      case "write" -> Reports.write(call);
      case "scores" -> Scorings.compare(call);
      case "run_and_score" -> Scorings.runAndScore(call);
      case "analyse" -> Analyses.analyse(call);
      case "calibrate" -> Searches.calibrate(call);
      case "gradient" -> Inquiries.gradient(call);
      case "sensitivity" -> Inquiries.sensitivity(call);
      case "backward" -> call.loaded().backward().run(call);
      default -> throw new IllegalArgumentException("there is no call '" + name + "'");
    };
  }
}

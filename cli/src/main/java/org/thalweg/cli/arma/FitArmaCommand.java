package org.thalweg.cli.arma;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.thalweg.cli.Console;
import org.thalweg.io.AtomicFile;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.report.plot.Chart;
import org.thalweg.routing.arma.ArmaFit;
import org.thalweg.routing.arma.ArmaSetup;
import org.thalweg.routing.arma.Response;
import org.thalweg.routing.arma.UnitHydrograph;
import org.thalweg.setup.Setups;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "fit-arma",
    description = "Fit ARMA coefficients to a unit hydrograph, and plot the two together.",
    footerHeading = "%nExamples (the unit of time is one step):%n",
    footer = {
      "  thalweg fit-arma --diffusion 2,5,4",
      "  thalweg fit-arma --cascade 2.5,1 --max-ar-order 2 --out fit",
      "  thalweg fit-arma examples/arma/reach.yml"
    })
final class FitArmaCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "CONFIG",
      description = "A config with 'model: arma', for all its responses.")
  private Optional<Path> config = Optional.empty();

  @Option(
      names = "--diffusion",
      paramLabel = "U,D,X",
      split = ",",
      hideParamSyntax = true,
      description = "A translation-diffusion wave: celerity, diffusivity and distance.")
  private double[] diffusion;

  @Option(
      names = "--cascade",
      paramLabel = "N,K",
      split = ",",
      hideParamSyntax = true,
      description = "A cascade of linear stores: their number and storage constant.")
  private double[] cascade;

  @Option(
      names = "--max-ar-order",
      paramLabel = "P",
      description = "The most AR coefficients. Default: 10.")
  private Optional<Integer> maxArOrder = Optional.empty();

  @Option(
      names = "--max-rel-rmse",
      paramLabel = "E",
      description = "The misfit at which no AR coefficient is added. Default: 1e-6.")
  private Optional<Double> maxRelRmse = Optional.empty();

  @Option(
      names = "--max-dev-coefs",
      paramLabel = "E",
      description = "How near to 1 the coefficients must add up. Default: 1e-6.")
  private Optional<Double> maxDevCoefs = Optional.empty();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for response.svg. Default: results/fit-arma.")
  private Path folder = Path.of("results", "fit-arma");

  @Override
  public Integer call() throws IOException {
    if (Stream.of(config.orElse(null), diffusion, cascade).filter(Objects::nonNull).count() != 1) {
      throw usage("give one of CONFIG, --diffusion and --cascade");
    }
    Console console = Console.of(spec);
    List<Response> responses =
        config.isPresent() ? configured(console.notices()) : List.of(fitted(console.notices()));
    List<FitView> views = responses.stream().map(FitView::new).toList();
    Path plot = folder.resolve("response.svg");
    String svg = Chart.stack(views.stream().map(FitView::chart).toList());
    AtomicFile.write(plot, svg.getBytes(StandardCharsets.UTF_8));
    console.out().println("responses:");
    views.forEach(view -> view.yaml().forEach(console.out()::println));
    console.out().println("# Wrote " + plot);
    return ExitCode.OK;
  }

  private List<Response> configured(Notices notices) {
    if (maxArOrder.isPresent() || maxRelRmse.isPresent() || maxDevCoefs.isPresent()) {
      throw usage("a config has its own settings: put max_ar_order and the like in its responses");
    }
    if (Setups.load(config.get(), notices).setup() instanceof ArmaSetup setup) {
      return setup.reach().responses();
    }
    throw new InputException(
        config.get(),
        "",
        "this is not a config with 'model: arma'",
        "give one, or --diffusion or --cascade");
  }

  private Response fitted(Notices notices) {
    if (diffusion != null ? diffusion.length != 3 : cascade.length != 2) {
      throw usage("--diffusion takes three numbers and --cascade two, separated by commas");
    }
    try {
      Response response =
          Response.fitted(
              0,
              diffusion != null
                  ? new UnitHydrograph.Diffusion(diffusion[0], diffusion[1], diffusion[2])
                  : new UnitHydrograph.Cascade(cascade[0], cascade[1]),
              new ArmaFit(
                  maxArOrder.orElse(ArmaFit.DEFAULT.maxArOrder()),
                  maxRelRmse.orElse(ArmaFit.DEFAULT.maxRelRmse()),
                  maxDevCoefs.orElse(ArmaFit.DEFAULT.maxDevCoefs())));
      response.warnings().forEach(notices::warn);
      return response;
    } catch (IllegalArgumentException e) {
      throw usage(e.getMessage());
    }
  }

  private ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}

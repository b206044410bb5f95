package org.thalweg.cli;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "home",
    description = "Print the folder that holds bin/, lib/ and include/.",
    footerHeading = "%nExample:%n",
    footer = "  export PKG_CONFIG_PATH=\"`thalweg home`/lib/pkgconfig\"")
final class HomeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws URISyntaxException {
    Path jar = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    spec.commandLine().getOut().println(jar.getParent().getParent());
    return ExitCode.OK;
  }
}

package org.thalweg.cli;

import java.net.URI;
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
public final class HomeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  /** Returns the folder of the distribution. */
  public static Path folder() {
    String jar = Main.class.getProtectionDomain().getCodeSource().getLocation().toString();
    return Path.of(URI.create(jar)).getParent().getParent();
  }

  @Override
  public Integer call() {
    spec.commandLine().getOut().println(folder());
    return ExitCode.OK;
  }
}

package org.thalweg.nativebmi;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.thalweg.Internal;

/** A second Java, in which a library may crash or hang without harm to this one. */
@Internal
public final class ChildJava {

  /** The longest that Java may take to start on a busy machine. */
  public static final Duration START = Duration.ofSeconds(20);

  private static final List<String> OPTIONS =
      List.of(
          "-XX:TieredStopAtLevel=1",
          // This chooses the serial collector, and yet leaves the user free to name another.
          "-XX:ActiveProcessorCount=1",
          "-XX:-UsePerfData",
          "-XX:+SuppressFatalErrorMessage",
          "-XX:-CreateCoredumpOnCrash",
          "--enable-native-access=ALL-UNNAMED");

  private ChildJava() {}

  /** Returns the command that runs a class with this process's Java and jars. */
  public static List<String> command(Class<?> main, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(OPTIONS);
    command.addAll(List.of("-cp", classPath(), main.getName()));
    command.addAll(arguments);
    return command;
  }

  /** The child may run in another directory. */
  private static String classPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(entry -> Path.of(entry).toAbsolutePath().toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** In the child: keeps a component that hangs from outliving a command that was killed. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public static void endWithParent() {
    ProcessHandle.current()
        .parent()
        .ifPresent(parent -> parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1)));
  }

  /** Describes the end of a child that was not meant to end. */
  public static String death(int status) {
    return "the component crashed or ended the process (status " + status + ")";
  }

  public static String hang(Duration patience) {
    return "the component gave no answer within " + patience.toSeconds() + " s";
  }
}

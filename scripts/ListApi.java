import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.thalweg.Internal;
import org.thalweg.cli.Main;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Prints the supported Java API and flags of the jars in a folder, for update_docs.py. */
final class ListApi {
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(args[0]), "thalweg-*.jar")) {
      for (Path jar : jars) {
        printTypes(jar);
      }
    }
    Method commandLine = Main.class.getDeclaredMethod("commandLine");
    commandLine.setAccessible(true);
    printFlags("command", (CommandLine) commandLine.invoke(null));
  }

  private static void printTypes(Path file) throws IOException, ClassNotFoundException {
    try (JarFile jar = new JarFile(file.toFile())) {
      for (String entry : jar.stream().map(JarEntry::getName).toList()) {
        if (entry.endsWith(".class") && !entry.contains("-")) {
          String name = entry.substring(0, entry.lastIndexOf('.')).replace('/', '.');
          Class<?> type = Class.forName(name, false, Main.class.getClassLoader());
          if (isSupported(type)) {
            printMembers(type);
          }
        }
      }
    }
  }

  private static boolean isSupported(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !isInternal(type)
        && !isInternal(type.getPackage())
        && (type.getEnclosingClass() == null || isSupported(type.getEnclosingClass()));
  }

  private static boolean isInternal(AnnotatedElement element) {
    return element.isAnnotationPresent(Internal.class);
  }

  private static void printMembers(Class<?> type) {
    String prefix = "java " + type.getName();
    System.out.println(prefix);
    for (Field field : type.getDeclaredFields()) {
      printMember(prefix, field, field.toGenericString());
    }
    for (Executable constructor : type.getDeclaredConstructors()) {
      printMember(prefix, constructor, constructor.toGenericString());
    }
    for (Method method : type.getDeclaredMethods()) {
      if (!method.getName().matches("equals|hashCode|toString")) {
        printMember(prefix, method, method.toGenericString());
      }
    }
  }

  private static <M extends Member & AnnotatedElement> void printMember(
      String prefix, M member, String declaration) {
    if (Modifier.isPublic(member.getModifiers()) && !member.isSynthetic() && !isInternal(member)) {
      String signature =
          declaration
              .replace(member.getDeclaringClass().getName() + ".", "")
              .replaceAll("\\b(public|final|synchronized) |\\b[a-z][a-z0-9]*\\.(?=[a-zA-Z])", "");
      System.out.println(prefix + ": " + signature);
    }
  }

  private static void printFlags(String prefix, CommandLine command) {
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String name : option.names()) {
        System.out.println(prefix + " " + name);
      }
    }
    command.getSubcommands().forEach((name, inner) -> printFlags(prefix + " " + name, inner));
  }
}

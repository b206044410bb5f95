package org.thalweg.structure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thalweg.equations.Formula;
import org.thalweg.equations.Operation;
import org.thalweg.equations.Vocabulary;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Fingerprint;

/** A block {@code functions}. Each may call those before it, and those of the library. */
final class Functions implements Vocabulary {
  private static final Pattern HEAD = Pattern.compile("([^(]*+)\\(([^)]*+)\\)\\s*+");

  private final Map<String, Meaning> own = new LinkedHashMap<>();
  private final Supplier<Vocabulary> outer;

  private Functions(Supplier<Vocabulary> outer) {
    this.outer = outer;
  }

  static Functions read(YamlNode block, Supplier<Vocabulary> outer) {
    Functions made = new Functions(outer);
    Entries.section(block, Reader.MOST_ENTRIES).forEach(made::add);
    return made;
  }

  private void add(String head, YamlNode body) {
    Matcher parts = HEAD.matcher(head);
    String name = parts.matches() ? parts.group(1).strip() : "";
    List<String> arguments =
        name.isEmpty()
            ? List.of()
            : Arrays.stream(parts.group(2).split(",", -1)).map(String::strip).toList();
    if (!Formula.isName(name)
        || !arguments.stream().allMatch(Formula::isName)
        || Set.copyOf(arguments).size() < arguments.size()) {
      throw body.error(
          "'" + head + "' is not the head of a function",
          "write it like share(a, b), each argument with a name of its own");
    }
    if (Operation.function(name).isPresent() || own.containsKey(name)) {
      throw body.error("there is a function '" + name + "' already", "rename this one");
    }
    own.put(name, new Meaning(arguments, Entries.formula(body, this).formula()));
  }

  @Override
  public Optional<Meaning> find(String name) {
    return Optional.ofNullable(own.get(name)).or(() -> outer.get().find(name));
  }

  @Override
  public List<String> names() {
    return Stream.concat(own.keySet().stream(), outer.get().names().stream()).toList();
  }

  void identify(Fingerprint print) {
    own.forEach(
        (name, meaning) ->
            print.add(name + meaning.arguments()).add(meaning.body().text().replaceAll("\\s", "")));
  }
}

package org.thalweg.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.model.Spelling;

/**
 * Reads one formula by recursive descent. From the loosest to the tightest binding: a comparison,
 * sums, products, signs, and powers, which group from the right.
 */
final class Parser {
  static final int LONGEST = 2000;
  static final int DEEPEST = 40;

  /** The most terms that writing out the calls of a formula may come to. */
  static final int MOST_TERMS = 4000;

  static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*+");

  private static final Pattern NUMBER =
      Pattern.compile("(\\d++(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern PATH = Pattern.compile(NAME + "(?:\\." + NAME + ")*+");
  private static final Pattern TOKEN = Pattern.compile(NUMBER + "|" + PATH + "|\\*\\*|[<>=!]=|\\S");
  private static final String END = "";

  private final Matcher tokens;
  private final String text;
  private final Vocabulary vocabulary;
  private final Set<String> used = new LinkedHashSet<>();
  private String token = END;
  private int depth;
  private int written;

  Parser(String text, Vocabulary vocabulary) {
    if (text.length() > LONGEST) {
      throw new FormulaException(
          "the formula is longer than the limit of " + LONGEST + " characters",
          "give a part of it a name of its own");
    }
    this.tokens = TOKEN.matcher(plain(text));
    this.text = text;
    this.vocabulary = vocabulary;
  }

  /** A formula that is pasted from a paper has a typesetter's spaces and signs. */
  private static String plain(String text) {
    return text.replace('\u00a0', ' ')
        .replace('\u2009', ' ')
        .replace('−', '-')
        .replace('×', '*')
        .replace('·', '*');
  }

  Formula formula() {
    advance();
    Term root = comparison();
    if (!token.equals(END)) {
      throw unexpected("an operator, or the end");
    }
    return new Formula(text, root, used);
  }

  private Term comparison() {
    Term left = sum();
    return take(
            Operation.BELOW,
            Operation.AT_MOST,
            Operation.ABOVE,
            Operation.AT_LEAST,
            Operation.EQUAL,
            Operation.UNEQUAL)
        .map(operation -> applied(operation, left, sum()))
        .orElse(left);
  }

  private Term sum() {
    return chain(this::product, Operation.ADD, Operation.SUBTRACT);
  }

  private Term product() {
    return chain(this::signed, Operation.MULTIPLY, Operation.DIVIDE);
  }

  private Term chain(Supplier<Term> operand, Operation... operators) {
    Term term = operand.get();
    for (var next = take(operators); next.isPresent(); next = take(operators)) {
      term = applied(next.get(), term, operand.get());
    }
    return term;
  }

  private Term signed() {
    if (++depth > DEEPEST) {
      throw new FormulaException(
          "the formula is nested more than " + DEEPEST + " deep", "simplify it");
    }
    Term term = take("-") ? applied(Operation.NEGATE, signed()) : take("+") ? signed() : power();
    depth--;
    return term;
  }

  private Term power() {
    Term base = operand();
    return take("^") || take("**") ? applied(Operation.POWER, base, signed()) : base;
  }

  private Term operand() {
    if (take("(")) {
      Term inner = comparison();
      close();
      return inner;
    }
    String word = token;
    if (NUMBER.matcher(word).matches()) {
      advance();
      return new Term.Constant(Double.parseDouble(word));
    }
    if (!PATH.matcher(word).matches()) {
      throw unexpected("a number, a name or '('");
    }
    advance();
    return take("(") ? call(word) : name(word);
  }

  private Term name(String word) {
    used.add(word);
    return new Term.Name(word);
  }

  private Term call(String word) {
    Optional<Operation> builtIn = Operation.function(word);
    Optional<Vocabulary.Meaning> defined =
        builtIn.isPresent() ? Optional.empty() : vocabulary.find(word);
    if (builtIn.isEmpty() && defined.isEmpty()) {
      List<String> names =
          Arrays.stream(Operation.values())
              .filter(Operation::isFunction)
              .map(Operation::symbol)
              .toList();
      throw new FormulaException(
          "there is no function '" + word + "'",
          Spelling.nearest(word, vocabulary.names())
                  .map(near -> "did you mean '" + near + "'? Otherwise ")
                  .orElse("")
              + "use one of: "
              + String.join(", ", names));
    }
    List<Term> arguments = new ArrayList<>();
    do {
      arguments.add(comparison());
    } while (take(","));
    close();
    int arity = builtIn.map(Operation::arity).orElseGet(() -> defined.get().arguments().size());
    if (arguments.size() != arity) {
      throw new FormulaException(
          "'" + word + "' has the wrong number of arguments, " + arguments.size(),
          "give it " + arity);
    }
    if (builtIn.isPresent()) {
      return new Term.Applied(builtIn.get(), List.copyOf(arguments));
    }
    return writtenOut(defined.get().body().root(), defined.get().arguments(), arguments);
  }

  /** Copies a term, with values in the place of some names. Each copy counts towards the limit. */
  private Term writtenOut(Term term, List<String> names, List<Term> values) {
    if (++written > MOST_TERMS) {
      throw new FormulaException(
          "with its functions written out, the formula has over " + MOST_TERMS + " terms",
          "give a part of it a name of its own");
    }
    if (term instanceof Term.Applied applied) {
      List<Term> operands = new ArrayList<>();
      for (Term operand : applied.operands()) {
        operands.add(writtenOut(operand, names, values));
      }
      return new Term.Applied(applied.operation(), List.copyOf(operands));
    }
    if (term instanceof Term.Name name) {
      int position = names.indexOf(name.name());
      return position < 0
          ? name(name.name())
          : writtenOut(values.get(position), List.of(), List.of());
    }
    return term;
  }

  private static Term applied(Operation operation, Term... operands) {
    return new Term.Applied(operation, List.of(operands));
  }

  private void close() {
    if (!take(")")) {
      throw unexpected("an operator or ')'");
    }
  }

  private Optional<Operation> take(Operation... choices) {
    for (Operation choice : choices) {
      if (take(choice.symbol())) {
        return Optional.of(choice);
      }
    }
    return Optional.empty();
  }

  private boolean take(String symbol) {
    boolean found = token.equals(symbol);
    if (found) {
      advance();
    }
    return found;
  }

  private void advance() {
    token = tokens.find() ? tokens.group() : END;
  }

  private FormulaException unexpected(String wanted) {
    String cause =
        token.equals(END)
            ? "the formula ends too early"
            : "'"
                + token
                + "' does not fit at character "
                + (tokens.start() + 1)
                + " of the formula";
    return new FormulaException(cause, "put " + wanted + " there");
  }
}

package org.dfpca.cli;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dfpca.core.DfpcaException;
import org.dfpca.table.Option;
import org.dfpca.table.Settings;
import org.dfpca.table.Table;
import org.dfpca.table.Texts;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** What the user typed after a command's name. */
final class Arguments {
  static final String COLUMNS_HELP = "Give names with commas between, or FIRST:LAST.";

  private final Command command;
  private final ParseResult parsed;
  private final Settings settings;

  Arguments(Command command, ParseResult parsed) {
    this.command = command;
    this.parsed = parsed;
    if (!parsed.hasMatchedOption(Command.OUT.flag())) {
      throw new ParameterException(
          parsed.commandSpec().commandLine(),
          "Name a folder for the results with " + Command.OUT.flag());
    }
    Settings values = Settings.DEFAULTS;
    for (Option<?> option : given(Option.Syntax.SWITCH, Option.Syntax.VALUE, Option.Syntax.LIST)) {
      values = values.withText(option, words(option));
    }
    this.settings = values;
  }

  /** The options that need no look at a file. */
  Settings settings() {
    return settings;
  }

  /** All options. Lists of columns are split to suit the tables, and second tables are opened. */
  @SuppressWarnings("unchecked") // Only Option.table makes options of that syntax.
  Settings settings(List<Table> tables, Job job) throws IOException {
    Settings all = settings;
    for (Option<?> option : given(Option.Syntax.COLUMNS)) {
      all = all.withText(option, columnNames(words(option), tables));
    }
    for (Option<?> option : given(Option.Syntax.TABLE)) {
      all = all.with((Option<Table>) option, job.secondTable(path(words(option)[0])));
    }
    return all;
  }

  Path out() {
    return path(Command.OUT);
  }

  Path path(Option<?> option) {
    return path(words(option)[0]);
  }

  List<String> words(Operand operand) {
    // By label, as a record's equals is built on first use, which slows a start.
    PositionalParamSpec spec =
        parsed
            .commandSpec()
            .positionalParameters()
            .get(command.operands().stream().map(Operand::label).toList().indexOf(operand.label()));
    return List.of(words(spec));
  }

  List<Path> paths(Operand operand) {
    return words(operand).stream().map(word -> path(word)).toList();
  }

  /** The files that the command reads, which no result may replace. */
  List<Path> inputs() {
    return Stream.concat(
            command.operands().stream()
                .filter(Operand::namesFiles)
                .flatMap(operand -> paths(operand).stream()),
            given(Option.Syntax.TABLE).stream().map(option -> path(words(option)[0])))
        .toList();
  }

  private List<Option<?>> given(Option.Syntax... kinds) {
    return command.groups().stream()
        .flatMap(group -> group.options().stream())
        .filter(
            option ->
                List.of(kinds).contains(option.syntax()) && parsed.hasMatchedOption(option.flag()))
        .toList();
  }

  private String[] words(Option<?> option) {
    return words(parsed.matchedOption(option.flag()));
  }

  private static String[] words(ArgSpec spec) {
    Object value = spec.getValue();
    return value instanceof String[] many
        ? many
        : value == null ? new String[0] : new String[] {value.toString()};
  }

  private static Path path(String word) {
    try {
      return Path.of(word);
    } catch (InvalidPathException e) {
      throw new DfpcaException(
          Texts.quote(word) + " cannot be the name of a file here: " + e.getReason() + ".", e);
    }
  }

  /** A column's own name may hold a comma, and so may a time: 0,5:2,5 is the range 0.5:2.5. */
  private static String[] columnNames(String[] lists, List<Table> tables) {
    Set<String> known =
        tables.stream()
            .flatMap(table -> table.columns().stream())
            .map(column -> column.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    Predicate<String> isName = name -> known.contains(name.strip().toLowerCase(Locale.ROOT));
    Predicate<String> areNames = list -> Stream.of(list.split("[,:]")).allMatch(isName);
    List<String> names = new ArrayList<>();
    for (String list : lists) {
      String withPoints = list.replaceAll("(?<=\\d),(?=\\d)", ".");
      String meant = !areNames.test(list) && areNames.test(withPoints) ? withPoints : list;
      names.addAll(isName.test(list) ? List.of(list) : List.of(meant.split(",")));
    }
    return names.toArray(String[]::new);
  }
}

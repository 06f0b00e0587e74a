package org.dfpca.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.dfpca.cli.csv.CsvFormat;
import org.dfpca.cli.csv.CsvTable;
import org.dfpca.cli.csv.TextEncoding;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.Limits;
import org.dfpca.table.Table;

/** Opens the files that the command line names. */
final class InputFiles {
  private static final Path STANDARD_INPUT = Path.of("-");

  private InputFiles() {}

  static void checkReadable(Path file) {
    if (file.equals(STANDARD_INPUT)) {
      return;
    }
    if (Files.isDirectory(file)) {
      throw new DfpcaException(file + " is a folder. Name a file in it.");
    }
    if (!Files.isReadable(file)) {
      throw new DfpcaException(
          file + (Files.notExists(file) ? " does not exist." : " cannot be read: no permission."));
    }
  }

  static List<Table> tables(
      List<Path> files, CsvFormat format, Path scratch, Consumer<String> warnings)
      throws IOException {
    if (files.size() > Limits.MAX_VARIABLES) {
      throw new DfpcaException(
          "Each file is a variable, and the limit is "
              + Limits.MAX_VARIABLES
              + " variables, not "
              + files.size()
              + ". Curves of one variable belong in one file.");
    }
    List<Table> tables = new ArrayList<>();
    for (Path file : files) {
      Path stored = stored(file, scratch);
      String name = stored.equals(file) ? stem(file) : "";
      tables.add(CsvTable.open(stored, file.toString(), name, format, warnings));
    }
    return tables;
  }

  static DfpcaModel model(Path file, Path scratch) throws IOException {
    Path stored = stored(file, scratch);
    try {
      if (Files.size(stored) > Limits.MAX_MODEL_CHARS) {
        throw new DfpcaException(
            String.format(
                Locale.ROOT,
                "The file is past the limit of %,d bytes for a model. Name the model.json that fit"
                    + " wrote.",
                Limits.MAX_MODEL_CHARS));
      }
      return DfpcaModel.fromJson(TextEncoding.readUnicode(stored));
    } catch (DfpcaException e) {
      throw new DfpcaException(file + ": " + e.getMessage(), e);
    }
  }

  /** A pipe can be read only once, so its content is kept in a temporary file. */
  private static Path stored(Path file, Path scratch) throws IOException {
    boolean standardInput = file.equals(STANDARD_INPUT);
    if (!standardInput && Files.isRegularFile(file)) {
      return file;
    }
    Path copy = Files.createTempDirectory(scratch, "pipe").resolve("content");
    try (InputStream in = standardInput ? System.in : Files.newInputStream(file)) {
      Files.copy(in, copy);
    }
    return copy;
  }

  private static String stem(Path file) {
    String name = Normalizer.normalize(file.getFileName().toString(), Normalizer.Form.NFC);
    return name.replaceFirst("(?<=.)\\.\\p{Alpha}\\p{Alnum}*$", "");
  }
}

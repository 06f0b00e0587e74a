package org.dfpca.cli.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dfpca.core.DfpcaException;
import org.jspecify.annotations.Nullable;

/** Finds out how a text file is encoded, and opens it. */
public final class TextEncoding {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final int BLOCK = 1 << 16;

  /** UTF-32 comes first because its little-endian mark starts with that of UTF-16. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

  /** First bytes of the files that are most often mistaken for a table in text. */
  private static final Map<String, String> SIGNATURES =
      Map.of(
          "PK\u0003\u0004", "a workbook or a zip archive. Save the sheet as CSV",
          "\u00d0\u00cf\u0011\u00e0", "an Excel workbook. Save the sheet as CSV",
          "\u001f\u008b", "compressed with gzip. Unpack it first");

  private static final Pattern ACCENTED_WORD =
      Pattern.compile("\\w{0,20}[\\x80-\\xff][\\w\\x80-\\xff]{0,20}");

  /** Runs of high bytes mean another script, or UTF-8 with a stray byte. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("[\\x80-\\xff]{3}|[\\xc2-\\xc5][\\x80-\\xbf]|[\\x81\\x8d\\x8f\\x90\\x9d]");

  private TextEncoding() {}

  /**
   * Returns the encoding that the file marks, else the chosen one, else the one its bytes show.
   *
   * @throws DfpcaException when the file is not text, or its code page cannot be told
   */
  static Charset detect(Path file, @Nullable Charset chosen, Consumer<String> warnings)
      throws IOException {
    String start = firstBytes(file);
    Charset marked = marked(start);
    if (marked != null) {
      return marked;
    }
    for (Map.Entry<String, String> signature : SIGNATURES.entrySet()) {
      if (start.startsWith(signature.getKey())) {
        throw new DfpcaException("The file is " + signature.getValue() + ".");
      }
    }
    if (chosen != null) {
      return chosen;
    }
    if (hasZeroHighBytes(start, 1)) {
      return UTF_16LE;
    }
    if (hasZeroHighBytes(start, 0)) {
      return UTF_16BE;
    }
    return isAscii(file) || isUtf8(file) ? UTF_8 : codePage(file, warnings);
  }

  /** Reads a whole file that is in UTF-8 or has a byte-order mark. */
  public static String readUnicode(Path file) throws IOException {
    Charset marked = marked(firstBytes(file));
    try {
      return marked == null ? Files.readString(file) : Files.readString(file, marked).substring(1);
    } catch (CharacterCodingException e) {
      throw new DfpcaException("The file is damaged, or is not text in UTF-8.", e);
    }
  }

  /** Opens the file after its byte-order mark. Bytes that do not decode are an error. */
  static Reader open(Path file, Charset charset) throws IOException {
    InputStream bytes = new BufferedInputStream(Files.newInputStream(file), BLOCK);
    PushbackReader reader = new PushbackReader(new InputStreamReader(bytes, charset.newDecoder()));
    try {
      int first = reader.read();
      if (first >= 0 && first != BYTE_ORDER_MARK) {
        reader.unread(first);
      }
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  /** The start of the file, with one character for each byte. */
  private static String firstBytes(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(1024), ISO_8859_1);
    }
  }

  private static @Nullable Charset marked(String start) {
    for (Charset charset : MARKED) {
      byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
      if (start.startsWith(new String(mark, ISO_8859_1))) {
        return charset;
      }
    }
    return null;
  }

  /** Digits and separators in UTF-16 have a zero in every second byte. */
  private static boolean hasZeroHighBytes(String start, int parity) {
    int balance = 0;
    for (int i = 0; i < start.length(); i++) {
      if (start.charAt(i) == 0) {
        balance += i % 2 == parity ? 1 : -1;
      }
    }
    return balance > start.length() / 4;
  }

  private static boolean isUtf8(Path file) throws IOException {
    char[] block = new char[BLOCK];
    try (Reader reader = open(file, UTF_8)) {
      int count;
      do {
        count = reader.read(block);
      } while (count >= 0);
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** Nothing in a file names its code page, so the commonest is assumed aloud where it fits. */
  private static Charset codePage(Path file, Consumer<String> warnings) throws IOException {
    String example = "";
    try (InputStream in = Files.newInputStream(file)) {
      for (byte[] bytes = in.readNBytes(BLOCK); bytes.length > 0; bytes = in.readNBytes(BLOCK)) {
        String block = new String(bytes, ISO_8859_1);
        if (US_ASCII.newEncoder().canEncode(block)) {
          continue;
        }
        if (NOT_WESTERN.matcher(block).find()) {
          throw new DfpcaException(
              "The file is not valid UTF-8, and its bytes do not tell which code page it uses."
                  + " Name it with --encoding (such as windows-1251, GBK or Shift_JIS),"
                  + " or save the table as CSV in UTF-8.");
        }
        if (example.isEmpty()) {
          Matcher word = ACCENTED_WORD.matcher(block);
          example = word.find() ? new String(word.group().getBytes(ISO_8859_1), WESTERN) : "";
        }
      }
    }
    warnings.accept(
        "The file is not UTF-8 and was read as windows-1252. If \""
            + example
            + "\" looks wrong, name its code page with --encoding.");
    return WESTERN;
  }

  /** Several times quicker than decoding, and true of most large files. */
  private static boolean isAscii(Path file) throws IOException {
    ByteBuffer block = ByteBuffer.allocateDirect(BLOCK);
    long[] words = new long[BLOCK / Long.BYTES];
    try (FileChannel channel = FileChannel.open(file)) {
      // Bytes that a short read leaves in the block have passed already.
      while (channel.read(block.clear()) >= 0) {
        block.clear().asLongBuffer().get(words);
        if (hasHighBit(words)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean hasHighBit(long[] words) {
    long bits = 0;
    for (long word : words) {
      bits |= word;
    }
    return (bits & 0x8080808080808080L) != 0;
  }
}

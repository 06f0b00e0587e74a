package org.dfpca.cli.csv;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parsing and printing, against the JDK's. */
class NumbersTest {
  private final Random random = new Random(1);

  @Test
  void parsesToTheSameDoubleAsTheJdk() {
    for (int i = 0; i < 50_000; i++) {
      BigDecimal number = new BigDecimal(anyDouble(), new MathContext(1 + random.nextInt(22)));
      String text = random.nextBoolean() ? number.toString() : number.toPlainString();
      double expected = Double.parseDouble(text);
      assertThat(DecimalMark.POINT.parse(text)).as(text).isEqualTo(expected);
      assertThat(DecimalMark.COMMA.parse(text.replace('.', ','))).as(text).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "-", ".", "1e", "1e+", "e5", "1.2.3", "1d", "0x10", "1,5", "1 2", "10²", "(3)"
      })
  void otherTextIsNoNumber(String text) {
    assertThat(DecimalMark.POINT.parse(text)).isNaN();
    assertThat(DecimalMark.POINT.parseFormatted(text)).isNaN();
  }

  @Test
  void readsNumbersAsPeopleFormatThem() {
    assertThat(DecimalMark.POINT.parseFormatted("1,234,567.5")).isEqualTo(1234567.5);
    assertThat(DecimalMark.COMMA.parseFormatted("−1.234,5")).isEqualTo(-1234.5);
    assertThat(DecimalMark.COMMA.parseFormatted("1\u202f234,5")).isEqualTo(1234.5);
    assertThat(DecimalMark.POINT.parseFormatted("１２.５")).isEqualTo(12.5);
  }

  @Test
  void roundedNumbersKeepFifteenDigits() {
    for (int i = 0; i < 100_000; i++) {
      double value = anyDouble();
      assertThat(Math.abs(Double.parseDouble(rounded(value)) / value - 1)).isLessThan(6e-15);
      double typed = new BigDecimal(value, new MathContext(1 + random.nextInt(15))).doubleValue();
      assertThat(Double.parseDouble(rounded(typed))).isEqualTo(typed);
    }
  }

  @Test
  void numbersNextToPowersOfTwoAndTenKeepTheirSize() {
    for (int power = -60; power <= 60; power++) {
      for (double edge : new double[] {Math.pow(2, power), Double.parseDouble("1e" + power)}) {
        for (double value : new double[] {Math.nextDown(edge), edge, Math.nextUp(edge)}) {
          assertThat(Math.abs(Double.parseDouble(rounded(value)) / value - 1)).isLessThan(6e-15);
        }
      }
    }
  }

  @Test
  void printsNoNeedlessDigits() {
    assertThat(rounded(0.1 + 0.2)).isEqualTo("0.3");
    assertThat(rounded(-1200)).isEqualTo("-1200");
    assertThat(rounded(-0.0)).isEqualTo("0");
    assertThat(rounded(0.00025)).isEqualTo("0.00025");
  }

  @Test
  void exactNumbersReadBackUnchanged() {
    byte[] buffer = new byte[NumberPrinter.MAX_BYTES];
    for (int i = 0; i < 20_000; i++) {
      double value = anyDouble();
      String text = new String(buffer, 0, NumberPrinter.exact(value, buffer, 0), US_ASCII);
      assertThat(Double.parseDouble(text)).isEqualTo(value);
    }
  }

  private double anyDouble() {
    return random.nextGaussian() * Math.pow(10, random.nextInt(50) - 25);
  }

  private static String rounded(double value) {
    byte[] buffer = new byte[NumberPrinter.MAX_BYTES];
    return new String(buffer, 0, NumberPrinter.rounded(value, buffer, 0), US_ASCII);
  }
}

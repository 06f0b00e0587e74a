package org.dfpca.table.common.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins the template, the style, the chart library, the scripts and the data into one file. */
final class Page {
  /** They share one scope, and each may use those before it. */
  private static final List<String> SCRIPTS =
      List.of(
          "data.js",
          "words.js",
          "elements.js",
          "host.js",
          "groups.js",
          "chart.js",
          "axes.js",
          "series.js",
          "curves.js",
          "residuals.js",
          "scores.js",
          "components.js",
          "covariance.js",
          "figures.js",
          "summary.js",
          "snapshot.js",
          "page.js");

  private static final Pattern PLACEHOLDER =
      Pattern.compile("/\\*(STYLE|ECHARTS|SCRIPTS|DATA)\\*/");

  /** A little more than a page takes without its data. */
  private static final int USUAL_BYTES = 1_300_000;

  private Page() {}

  /** The page in UTF-8. The parts stay bytes, as decoding the chart library takes a while. */
  static byte[] around(String json) {
    ByteArrayOutputStream page = new ByteArrayOutputStream(USUAL_BYTES + json.length());
    // Only the template is searched, so users' text is never taken for a placeholder.
    String template = new String(resource("page.html"), UTF_8);
    int done = 0;
    for (Matcher place = PLACEHOLDER.matcher(template); place.find(); done = place.end()) {
      page.writeBytes(template.substring(done, place.start()).getBytes(UTF_8));
      switch (place.group(1)) {
        case "STYLE" -> page.writeBytes(resource("page.css"));
        case "ECHARTS" -> page.writeBytes(resource("echarts.min.js"));
        case "SCRIPTS" -> SCRIPTS.forEach(script -> page.writeBytes(resource(script)));
        // In JSON a "<" can only stand in a string, where its escape cannot end the script.
        default -> page.writeBytes(json.replace("<", "\\u003C").getBytes(UTF_8));
      }
    }
    page.writeBytes(template.substring(done).getBytes(UTF_8));
    return page.toByteArray();
  }

  private static byte[] resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      return Objects.requireNonNull(in, name + " is not in the jar").readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

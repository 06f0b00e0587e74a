package org.dfpca.table.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Joins the template, the style, the chart library, the scripts and the data into one file. */
final class Page {
  /** They share one scope, and each may use those before it. */
  private static final List<String> SCRIPTS =
      List.of(
          "data.js",
          "words.js",
          "elements.js",
          "groups.js",
          "chart.js",
          "axes.js",
          "series.js",
          "curves.js",
          "scores.js",
          "components.js",
          "covariance.js",
          "summary.js",
          "page.js");

  private Page() {}

  static String around(String json) {
    String scripts = SCRIPTS.stream().map(Page::resource).collect(Collectors.joining("\n"));
    // The data goes in last, so that users' text is never taken for a placeholder. In JSON a "<"
    // can only stand in a string, where its escape keeps it from ending the script element.
    return resource("page.html")
        .replace("/*STYLE*/", resource("page.css"))
        .replace("/*SCRIPTS*/", scripts)
        .replace("/*ECHARTS*/", resource("echarts.min.js"))
        .replace("/*DATA*/", json.replace("<", "\\u003C"));
  }

  private static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      byte[] bytes = Objects.requireNonNull(in, name + " is not in the jar").readAllBytes();
      return new String(bytes, StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

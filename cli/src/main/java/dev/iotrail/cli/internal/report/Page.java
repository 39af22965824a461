package dev.iotrail.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.analysis.internal.advice.CacheStudy;
import dev.iotrail.analysis.internal.compare.ComparedTrace;
import dev.iotrail.analysis.internal.compare.Comparison;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.trace.internal.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The report: one HTML file with its data, scripts and styles inside. Users' text enters only as
 * JSON, which the scripts put on the page as text, and the page's policy lets no other script run.
 */
public final class Page {
  private static final String CHART_LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final List<String> SCRIPTS =
      List.of(
          "dom",
          "format",
          "place",
          "data",
          "search",
          "legend",
          "table",
          "lines",
          "summary",
          "timechart",
          "timeline",
          "advice",
          "curves",
          "cells",
          "axes",
          "zoom",
          "picture",
          "inside",
          "tree",
          "flame",
          "columns",
          "details",
          "usage",
          "changes",
          "changeflame",
          "main");

  private final int traces;
  private final List<String> data = new ArrayList<>();
  private final List<ComparedTrace> compared = new ArrayList<>();

  /** The traces share one budget, so the page's size hardly grows with their number. */
  public Page(int traces) {
    this.traces = traces;
  }

  /** Takes no study if the trace has no references. */
  public void add(Diagnosis diagnosis, @Nullable CacheStudy study, Device device)
      throws IOException {
    if (traces == 2) {
      compared.add(ComparedTrace.of(diagnosis));
    }
    StringWriter json = new StringWriter();
    TraceData.of(diagnosis, study, device, 1.0 / traces).write(json, PlainText::escape);
    data.add(json.toString().replace("<", "\\u003c"));
  }

  /** As JSON: packed, and null unless the page has exactly two traces. */
  private String changes() throws IOException {
    return compared.size() < 2
        ? "null"
        : '"' + Packed.of(ChangeData.of(new Comparison(compared.get(0), compared.get(1)))) + '"';
  }

  public boolean isEmpty() {
    return data.isEmpty();
  }

  public String html() throws IOException {
    StringBuilder script = new StringBuilder();
    script.append("/*\n").append(resource(CHART_LIBRARY + "LICENSE")).append("*/\n");
    script.append(resource(CHART_LIBRARY + "dist/uPlot.iife.min.js"));
    script.append("\n(() => {\n\"use strict\";\n");
    for (String name : SCRIPTS) {
      script.append(resource(name + ".js")).append('\n');
    }
    script.append("})();\n");
    String style = resource(CHART_LIBRARY + "dist/uPlot.min.css") + "\n" + resource("page.css");
    Map<String, String> parts =
        Map.of(
            "script", script.toString(),
            "scriptHash", hash(script.toString()),
            "style", style,
            "styleHash", hash(style),
            "changes", changes(),
            "data", "[" + String.join(",\n", data) + "]");
    // One pass, so that nothing in the data is taken for a placeholder.
    return Pattern.compile("\\{\\{(\\w+)}}")
        .matcher(resource("page.html"))
        .replaceAll(match -> Matcher.quoteReplacement(parts.getOrDefault(match.group(1), "")));
  }

  /** With the line ends that a browser sees, or the hashes would not match. */
  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("this installation lacks the resource " + name);
      }
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}

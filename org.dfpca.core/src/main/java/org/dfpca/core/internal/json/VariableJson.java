package org.dfpca.core.internal.json;

import static org.dfpca.core.internal.sums.Readings.LARGEST;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.dfpca.core.Limits;
import org.dfpca.core.Method;
import org.dfpca.core.internal.model.FaceSmoother;
import org.dfpca.core.internal.model.Prior;
import org.dfpca.core.internal.model.VariableFit;
import org.dfpca.core.internal.model.VariableFit.Diagnostics;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.model.VariablePart;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.Smoothing;
import org.dfpca.core.internal.sums.NoisePattern;
import org.dfpca.core.internal.sums.Window;

/** The stored form of one variable's part of a model. */
final class VariableJson {
  private VariableJson() {}

  static Map<String, Object> write(VariablePart part) {
    VariableFit fit = part.fit();
    Map<String, Object> json = new LinkedHashMap<>();
    write(fit.frame(), json);
    write(fit.diagnostics(), json);
    FaceSmoother smoother = fit.smoother();
    if (smoother != null) {
      json.put("firstPenaltyOrder", smoother.penalty().firstOrder());
      json.put("secondPenaltyOrder", smoother.penalty().secondOrder());
    }
    json.put("weight", part.weight());
    json.put("usualResidual", part.usualResidual());
    json.put("mean", fit.mean());
    json.put("components", Arrays.asList(part.components()));
    json.put("scoreMap", Arrays.asList(part.scoreMap()));
    json.put("covarianceFactor", Arrays.asList(part.covarianceFactor()));
    json.put("priorMean", fit.prior().mean());
    json.put("priorFactor", Arrays.asList(fit.prior().factor()));
    json.put("priorNoiseVariance", fit.prior().noiseVariance());
    json.put("links", Arrays.asList(part.links()));
    json.put("meanErrorFactor", Arrays.asList(fit.meanDoubt()));
    json.put("curveErrorFactor", Arrays.asList(fit.doubt()));
    return json;
  }

  private static void write(Frame frame, Map<String, Object> json) {
    json.put("name", frame.name());
    json.put("start", frame.basis().start());
    json.put("end", frame.basis().end());
    json.put("periodic", frame.basis().periodic());
    json.put("basisSize", frame.basis().size());
    json.put("degree", frame.basis().degree());
    if (Double.isFinite(frame.window().from())) {
      json.put("from", frame.window().from());
    }
    if (Double.isFinite(frame.window().to())) {
      json.put("to", frame.window().to());
    }
    json.put("times", frame.grid());
    json.put("level", frame.level());
    json.put("noiseCorrelation", frame.pattern().lagOne());
    json.put("noiseSpacing", frame.pattern().spacing());
    json.put("noiseProfile", frame.pattern().profile());
    json.put("unevenNoise", frame.unevenNoise());
  }

  private static void write(Diagnostics diagnostics, Map<String, Object> json) {
    json.put("curveCount", diagnostics.curves());
    json.put("lambda", diagnostics.smoothing().lambda());
    json.put("penaltyShare", diagnostics.smoothing().share());
    json.put("rank", diagnostics.rank());
    json.put("noiseSd", diagnostics.noiseSd());
    json.put("iterations", diagnostics.iterations());
    json.put("converged", diagnostics.converged());
  }

  static VariablePart read(Fields json, Method method, int order, int components) {
    Frame frame = frame(json, order);
    int size = frame.basis().size();
    Prior prior =
        new Prior(
            json.vector("priorMean", size),
            json.rows("priorFactor", size),
            json.positive("priorNoiseVariance"));
    boolean face = method == Method.FACE;
    Smoothing smoothing = new Smoothing(json.positive("lambda"), json.number("penaltyShare", 0, 1));
    Diagnostics diagnostics =
        new Diagnostics(
            (long) json.number("curveCount", 1, 1e15),
            smoothing,
            json.whole("rank", 0, face ? size : prior.factor().length),
            json.number("noiseSd", Double.MIN_VALUE, 10 * LARGEST),
            json.whole("iterations", 0, Integer.MAX_VALUE),
            json.flag("converged"));
    VariableFit fit =
        new VariableFit(
            frame,
            json.vector("mean", size),
            json.rows("meanErrorFactor", size),
            prior,
            json.rows("curveErrorFactor", size),
            face ? new FaceSmoother(penalty(json), smoothing) : null,
            diagnostics);
    return new VariablePart(
        fit,
        json.positive("weight"),
        json.rows("covarianceFactor", size),
        json.rows("components", components, size),
        json.rows("scoreMap", components, size),
        json.rows("links", prior.factor().length),
        json.positive("usualResidual"));
  }

  private static AdditivePenalty penalty(Fields json) {
    return new AdditivePenalty(
        json.whole("firstPenaltyOrder", 1, AdditivePenalty.MAX_ORDER),
        json.whole("secondPenaltyOrder", 1, AdditivePenalty.MAX_ORDER));
  }

  private static Frame frame(Fields json, int order) {
    int degree = json.whole("degree", order + 1, Basis.MAX_DEGREE);
    double start = json.number("start", -LARGEST, LARGEST);
    Basis basis =
        new Basis(
            start,
            json.number("end", Math.nextUp(start), LARGEST),
            json.whole("basisSize", degree + 1, Limits.MAX_BASIS_SIZE),
            degree,
            json.flag("periodic"));
    double[] times = json.vector("times");
    Fields.require(
        times.length > 1
            && Arrays.stream(times).allMatch(basis::covers)
            && IntStream.range(1, times.length).allMatch(j -> times[j - 1] <= times[j]),
        "times");
    Window window =
        new Window(
            json.has("from") ? json.number("from") : Window.OPEN.from(),
            json.has("to") ? json.number("to") : Window.OPEN.to());
    double[] profile = json.vector("noiseProfile");
    Fields.require(
        Arrays.stream(profile).allMatch(size -> size > 1e-6 && size < 1e6), "noiseProfile");
    NoisePattern pattern =
        new NoisePattern(
            json.number("noiseCorrelation", 0, 0.999), json.positive("noiseSpacing"), profile);
    return new Frame(
        json.text("name"),
        basis,
        window,
        times,
        json.number("level", -LARGEST, LARGEST),
        pattern,
        json.flag("unevenNoise"));
  }
}

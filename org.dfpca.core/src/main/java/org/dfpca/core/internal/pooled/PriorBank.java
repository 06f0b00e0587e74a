package org.dfpca.core.internal.pooled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Lazy;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.ErrorCovariance;
import org.dfpca.core.internal.parallel.Parallel;

/**
 * Smooths one function by averaging over all shapes and sizes of prior, each weighted by its
 * marginal likelihood (Hoeting et al. 1999, equation 1). The function's level is free, so that it
 * can shrink to a constant.
 */
final class PriorBank implements Priors {
  /** Priors this far below the best log likelihood get no weight. */
  private static final double HOPELESS = 10;

  /**
   * A smooth kernel is too sure where it suits only part of a function, and the posterior takes it
   * as given. This share of a local prior's posterior makes up for that, in the accuracy study.
   */
  private static final double FOR_OTHER_SHAPES = 0.15;

  private final Shapes shapes;
  private final LocalPriors local;
  private final Band normal;
  private final double[] levelMoments;
  private final double levelInformation;
  private final List<Spectrum> spectra;

  /** A bank for functions that the data see as these local priors do. */
  PriorBank(Shapes shapes, LocalPriors local) {
    this.shapes = shapes;
    this.local = local;
    normal = local.normal();
    levelMoments = normal.times(Vectors.filled(normal.size(), 1));
    levelInformation = Vectors.sum(levelMoments);
    spectra = spectra(shapes.even());
  }

  private PriorBank(PriorBank fewer, List<Spectrum> further) {
    shapes = fewer.shapes;
    local = fewer.local;
    normal = fewer.normal;
    levelMoments = fewer.levelMoments;
    levelInformation = fewer.levelInformation;
    spectra = Stream.concat(fewer.spectra.stream(), further.stream()).toList();
  }

  @Override
  public Priors adaptedTo(double[][] functions) {
    return new PriorBank(this, spectra(shapes.warpedFor(functions)));
  }

  /** One curve must see the loading about as well as the noise. */
  @Override
  public double startingStrength(long curves) {
    return 0.8 * curves;
  }

  /** A weaker loading no longer moves any estimate. */
  @Override
  public double leastStrength(long curves) {
    return 0.02 * curves;
  }

  @Override
  public double tolerance() {
    return 2e-5;
  }

  private List<Spectrum> spectra(List<double[][]> factors) {
    return Parallel.map(
        factors,
        local.checkpoint(),
        shape ->
            new Spectrum(
                Matrices.mapRows(shape, this::withoutLevel), normal.size(), normal::times));
  }

  @Override
  public Band normal() {
    return normal;
  }

  /** The function less the constant that fits it best. */
  private double[] withoutLevel(double[] function) {
    return Vectors.shifted(function, -Vectors.dot(levelMoments, function) / levelInformation);
  }

  @Override
  public Smoothers choose(double[][] rights, double noiseVariance) {
    List<Smoother> chosen =
        Parallel.map(List.of(rights), right -> smootherFor(right, noiseVariance));
    Lazy<Smoothers> others = new Lazy<>(() -> local.choose(rights, noiseVariance));
    return new Smoothers() {
      @Override
      public double[][] solve(double[][] sides) {
        double[][] solutions = new double[sides.length][];
        Arrays.setAll(solutions, k -> chosen.get(k).solve(sides[k]));
        return solutions;
      }

      @Override
      public double[] freedoms() {
        double[] freedoms = new double[chosen.size()];
        for (int k = 0; k < freedoms.length; k++) {
          freedoms[k] = chosen.get(k).freedom();
        }
        return freedoms;
      }

      @Override
      public ErrorCovariance covariance(double[] amounts) {
        return new ErrorCovariance(
            Matrices.factorOf(summedCovariance(chosen, amounts), 1e-12),
            others.get().covariance(Vectors.scaled(FOR_OTHER_SHAPES, amounts)).banded());
      }
    };
  }

  private Smoother smootherFor(double[] right, double noiseVariance) {
    double[][] weights = new double[spectra.size()][];
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      double[] energies = spectra.get(i).moments(right);
      for (int j = 0; j < energies.length; j++) {
        energies[j] *= energies[j] / noiseVariance;
      }
      weights[i] = spectra.get(i).logLikelihoods(energies, 1);
      for (double logLikelihood : weights[i]) {
        best = logLikelihood > best ? logLikelihood : best;
      }
    }
    double total = 0;
    for (double[] row : weights) {
      for (int s = 0; s < row.length; s++) {
        // Falling to zero without a jump keeps the fit continuous in the data.
        row[s] = row[s] - best > -HOPELESS ? Math.exp(row[s] - best) - Math.exp(-HOPELESS) : 0;
        total += row[s];
      }
    }
    List<Share> shares = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      if (Vectors.sum(weights[i]) > 0) {
        double[] own = Vectors.scaled(1 / total, weights[i]);
        shares.add(new Share(spectra.get(i), own, spectra.get(i).gains(own)));
      }
    }
    return new Smoother(shares);
  }

  /** The weighted sum of the posterior covariances, over σ², that this bank's smoothers leave. */
  private double[][] summedCovariance(List<Smoother> smoothers, double[] amounts) {
    Map<Spectrum, double[]> weights = new LinkedHashMap<>();
    for (int k = 0; k < amounts.length; k++) {
      for (Share share : smoothers.get(k).shares) {
        Vectors.addTo(
            weights.computeIfAbsent(share.spectrum, key -> new double[Spectrum.SIZES.length]),
            amounts[k],
            share.weights);
      }
    }
    double[][] factor = {
      Vectors.filled(normal.size(), Math.sqrt(Vectors.sum(amounts) / levelInformation))
    };
    for (Map.Entry<Spectrum, double[]> entry : weights.entrySet()) {
      factor = Matrices.stacked(factor, entry.getKey().posteriorFactor(entry.getValue()));
    }
    return Matrices.scatter(factor, normal.size());
  }

  private record Share(Spectrum spectrum, double[] weights, double[] gains) {}

  /** The inverse of the normal matrix plus an averaged penalty. */
  private final class Smoother {
    private final List<Share> shares;

    private Smoother(List<Share> shares) {
      this.shares = shares;
    }

    double[] solve(double[] right) {
      double[] function = Vectors.filled(right.length, Vectors.sum(right) / levelInformation);
      for (Share share : shares) {
        double[] moments = Vectors.product(share.spectrum.moments(right), share.gains);
        Vectors.addCombination(function, moments, share.spectrum.seenDirections());
      }
      return function;
    }

    double freedom() {
      double freedom = 1;
      for (Share share : shares) {
        freedom += share.spectrum.freedom(share.gains);
      }
      return freedom;
    }
  }
}

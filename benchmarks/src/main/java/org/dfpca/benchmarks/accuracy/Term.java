package org.dfpca.benchmarks.accuracy;

/** A part of a simulated curve whose first two derivatives are known. */
interface Term {
  double at(double time, int order);

  static Term bump(double height, double centre, double width) {
    return (time, order) -> {
      double x = (time - centre) / width;
      double shape = order == 0 ? 1 : order == 1 ? -x / width : (x * x - 1) / (width * width);
      return height * shape * Math.exp(-x * x / 2);
    };
  }

  static Term wave(double height, double cycles, double phase) {
    double speed = 2 * Math.PI * cycles;
    return (time, order) ->
        height * Math.pow(speed, order) * Math.cos(speed * time + phase + order * Math.PI / 2);
  }

  static Term step(double height, double centre, double width) {
    return (time, order) -> {
      double tanh = Math.tanh((time - centre) / width);
      double slope = (1 - tanh * tanh) / width;
      return height * (order == 0 ? tanh : order == 1 ? slope : -2 * tanh * slope / width);
    };
  }
}

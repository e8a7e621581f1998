package tpb.core;

import org.jspecify.annotations.Nullable;

/** A design that was asked for. First it gets its answer; then the optimizer is shown that. */
final class Request {
  final double[] design;
  volatile @Nullable Evaluation answer;
  @Nullable Observation shown;

  Request(double[] design) {
    this.design = design;
  }

  static Request answeredBy(Evaluation evaluation) {
    Request request = new Request(evaluation.x());
    request.answer = evaluation;
    return request;
  }

  boolean isAnswered() {
    return answer != null;
  }
}

package tpb.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.PointKey;

/**
 * The books of one search: what the optimizer has been shown, what it has spent, and what a resumed
 * run holds back until the optimizer asks for it again, so that it decides as it did before.
 */
final class Ledger {
  private final Problem problem;
  private final int[] freeVariables;
  private final List<Observation> history = new ArrayList<>();
  private final Map<PointKey, Request> byPoint = new HashMap<>();
  private final Map<PointKey, Deque<Request>> stored = new HashMap<>();
  private final List<Request> unshown = new ArrayList<>();
  private int heldBack;
  private int spent;

  /**
   * Shows the first evaluations and holds the others back, with the pending designs.
   *
   * @param afresh whether the pending designs are known from the start too
   */
  Ledger(
      Problem problem,
      List<Evaluation> evaluations,
      int shown,
      List<double[]> pending,
      boolean afresh) {
    this.problem = problem;
    List<Variable> variables = problem.variables();
    this.freeVariables =
        IntStream.range(0, variables.size())
            .filter(j -> variables.get(j).lower() < variables.get(j).upper())
            .toArray();
    for (Evaluation evaluation : evaluations) {
      if (evaluation.number() <= shown) {
        show(Request.answeredBy(evaluation));
        spent = evaluation.number();
      } else {
        store(Request.answeredBy(evaluation));
        heldBack++;
      }
    }
    for (double[] design : pending) {
      Request request = new Request(design);
      store(request);
      if (afresh) {
        showWhenAnswered(spendOn(request));
      } else {
        heldBack++;
      }
    }
  }

  /** Returns the box of the variables whose bounds differ. */
  Box freeBox() {
    return Box.of(IntStream.of(freeVariables).mapToObj(problem.variables()::get).toList());
  }

  /** Returns the user's design for an optimizer's point, with the fixed variables put back. */
  double[] design(double[] point) {
    double[] x = problem.box().lower();
    for (int j = 0; j < freeVariables.length; j++) {
      x[freeVariables[j]] = point[j];
    }
    return x;
  }

  /** Returns the optimizer's point for a user's design. */
  double[] point(double[] design) {
    double[] point = new double[freeVariables.length];
    for (int j = 0; j < point.length; j++) {
      point[j] = design[freeVariables[j]];
    }
    return point;
  }

  /** Returns this search's earlier request for a design. */
  @Nullable Request recall(double[] design) {
    return byPoint.get(new PointKey(design));
  }

  /** Returns a stored or pending request for a design, each only once. */
  @Nullable Request claim(double[] design) {
    Deque<Request> matches = stored.isEmpty() ? null : stored.get(new PointKey(design));
    Request request = matches == null ? null : matches.poll();
    if (request != null && heldBack > 0) {
      heldBack--;
      spendOn(request);
    }
    return request;
  }

  Request spendOn(Request request) {
    spent++;
    byPoint.putIfAbsent(new PointKey(request.design), request);
    return request;
  }

  /** Adds an answered request to the history, unless it is there. */
  Observation show(Request request) {
    if (request.shown == null) {
      Observation observation =
          new Observation(Objects.requireNonNull(request.answer), point(request.design));
      request.shown = observation;
      history.add(observation);
      byPoint.merge(
          new PointKey(request.design),
          request,
          (old, next) -> observation.succeeded() && !succeeded(old) ? next : old);
    }
    return request.shown;
  }

  void showWhenAnswered(Request request) {
    if (request.shown == null && !unshown.contains(request)) {
      unshown.add(request);
    }
  }

  void showAnswered() {
    List<Request> answered = unshown.stream().filter(Request::isAnswered).toList();
    answered.forEach(this::show);
    unshown.removeAll(answered);
  }

  /** Shows whatever the search ended too early to see. */
  void showRest(List<Evaluation> all) {
    Set<Integer> seen =
        history.stream().map(o -> o.evaluation().number()).collect(Collectors.toSet());
    all.stream()
        .filter(e -> !seen.contains(e.number()))
        .map(Request::answeredBy)
        .forEach(this::show);
  }

  List<double[]> pendingPoints() {
    return unshown.stream().map(request -> point(request.design)).toList();
  }

  List<Observation> history() {
    return Collections.unmodifiableList(history);
  }

  /** Returns whether something stored has not been asked for again. */
  boolean holdsBack() {
    return heldBack > 0;
  }

  int spent() {
    return spent;
  }

  private void store(Request request) {
    stored.computeIfAbsent(new PointKey(request.design), key -> new ArrayDeque<>(1)).add(request);
  }

  private static boolean succeeded(Request request) {
    return request.shown != null && request.shown.succeeded();
  }
}

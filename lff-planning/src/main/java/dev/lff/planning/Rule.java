package dev.lff.planning;

/** A way to choose an action. It must be pure, and safe to call from any thread. */
@FunctionalInterface
public interface Rule {
  /** Returns the name of the action to take. */
  String action(State state);
}
